from harpseal.wording.blocks import *  # noqa: F403
