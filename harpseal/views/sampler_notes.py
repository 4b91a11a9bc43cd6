from harpseal.wording.sampler_notes import *  # noqa: F403
