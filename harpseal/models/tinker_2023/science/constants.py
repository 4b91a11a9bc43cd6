"""What the model takes as given."""

import numpy as np

FIRST_YEAR = 1951
MOST_YEARS = 128  # the room that the kernel keeps
OLDEST = 36  # the last age, which holds all older seals too
OLDER_AGES = np.arange(1.0, OLDEST + 1)
PRIME_AGE = 10  # the hazard falls until this age, and then rises
FIRST_BREEDING_AGE = 4
ADULT_AGE = 8  # pregnancy is the same from here on
BREEDING_AGES = np.arange(FIRST_BREEDING_AGE, ADULT_AGE + 1)
LOG_HAZARD_FLOOR = -7.0  # every log hazard is counted from here
ICE_RANGE = 8.0  # of the log hazard, from the best ice to the worst
PUPS_PER_PREGNANT_SEAL = 0.95 / 2  # half are female, and 95% of pups live to be surveyed
EFFECTS = ("e_f", "e_s", "g_pup", "g_older")  # each has a value for every year
LANDINGS_CV = 0.1
MILLION = 1e6  # density dependence and the first herd are in millions

YEARS_BELOW_PRIME = np.maximum(PRIME_AGE - OLDER_AGES, 0)
SQUARED_YEARS_PAST_PRIME = np.maximum(OLDER_AGES - PRIME_AGE, 0) ** 2
SQUARED_YEARS_BELOW_ADULT = (ADULT_AGE - BREEDING_AGES) ** 2.0
LOG_MID_AGES = np.log(OLDER_AGES + 0.5)
