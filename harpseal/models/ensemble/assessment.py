"""The pool is DFO's assessment with the members that its preset lists, and so one ``Stock``.

Past forecasts cannot tell the members apart, so they weigh the same until a later survey comes.
"""

from dataclasses import replace

from harpseal.models.tinker_2023 import assessment as member
from harpseal.scenario.presets import ENSEMBLE

ASSESSMENT = replace(member.ASSESSMENT, name=ENSEMBLE)
