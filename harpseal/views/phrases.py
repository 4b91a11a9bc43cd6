from harpseal.wording.phrases import *  # noqa: F403
