from harpseal.wording.dfo_notes import *  # noqa: F403
