"""How each result is made: the equations in brief."""

from harpseal.core.blocks import Block, Lead, Text
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.scenario.presets import ENSEMBLE, TINKER_2023
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

# Each text is written in catalogue keys. The chosen assessment's is shown first.
_ASSESSMENTS = {
    "ensemble": Text(
        N_("Six models pooled"),
        [
            N_(
                "DFO's model, given below, is fitted with the age samples from age 4, 5 and 8. So "
                "is our revision of it, which nobody has reviewed. That takes each catch as given, "
                "and lets luck carry over from year to year. The six weigh the same."
            ),
            N_(
                "Ahead, luck returns to its long-run mean in half of the simulated herds, and to "
                "its mean of 2000 to 2021 in the rest. A later survey gives each herd a weight: "
                "how likely that herd makes the count."
            ),
        ],
        [N_("luck(t + 1) = mean + ρ × (luck(t) − mean) + new luck, with ρ = 0 in DFO's model")],
    ),
    "tinker-2023": Text(
        N_("DFO's model (Tinker et al. 2023)"),
        [
            N_(
                "Ages run from 0 to 36+. Pup surveys, pregnancy samples, aged seals and landings "
                "are fitted together, by sampling the full posterior. Ice, climate and crowding "
                "act on pups, and climate and crowding on pregnancy. The hunt is a hazard that "
                "competes with natural deaths all year. N is the older seals, in millions."
            )
        ],
        [
            N_("crowding = (φ × N)^θ, with its own φ and θ for survival and for pregnancy"),
            N_("log odds of pregnancy = b1 − b2 × (years below 8)² − crowding − climate + luck"),
            N_("log pup hazard = a0 + 10 × a1 − 7 + crowding + climate + luck; ice is added"),
            N_("log hazard(a) = a0 − 7 + a1 × (years below 10) + a2 × (years past 10)² + crowding"),
        ],
    ),
    "current": Text(
        N_("harpseal's own model of today's herd"),
        [
            N_(
                "Constant mortality cannot follow the pup surveys after 2004. So this model, with "
                "ages 0 to 36+, is fitted to pup surveys, pregnancy samples and age samples "
                "together. Each year brings births, the hunt, natural deaths and ageing."
            ),
            N_(
                "Pup survival, pregnancy and the age of maturity change from year to year, and "
                "crowding kills more pups when the herd is large. The estimate is the most "
                "probable history, given the data and stated prior ranges. Each draw is a refit "
                "with both disturbed. The Greek letters are estimated."
            ),
        ],
        [
            N_("hazard(a) = m × (1 + (g − 1) / 2^a) + κ × (years of age past 10 / 25)^λ"),
            N_("pup hazard = (g × m + δ × (older seals / 5 million)^2.4) × yearly factor + ice"),
            N_("pregnancy at 4 to 7 = adult rate / (1 + exp((age of maturity − a) / σ))"),
        ],
    ),
    "leaper-2006": Text(
        N_("The herd in 2004 (Leaper and Matthews 2006)"),
        [
            N_(
                "The 1995 model, with seals that were killed but never landed, pups drowned in "
                "years of poor ice, and smoothed pregnancy rates. The hunt comes first, and takes "
                "older seals in proportion to their numbers. A whole year of natural deaths "
                "follows, at g times m for pups and at a multiple of m for ages 12 and over."
            )
        ],
        [
            N_("removals = landings / (share reported × (1 − share struck and lost))"),
            N_("n(1, t + 1) = (pups born × ice survival − pups removed) × exp(−g × m)"),
            N_("n(a + 1, t + 1) = (n(a, t) − c(a, t)) × exp(−m)"),
        ],
    ),
    "shelton-1995": Text(
        N_("The herd in 1994 (Shelton et al. 1995)"),
        [
            N_(
                "Ages run from 0 to 12+, and the catch is taken in the middle of the year. Before "
                "1955, the pups born are s times the pups caught. The two unknowns, m and s, are "
                "those that bring the model closest to the pup surveys."
            )
        ],
        [
            N_("n(a + 1, t + 1) = (n(a, t) × exp(−m / 2) − c(a, t)) × exp(−m / 2)"),
            N_("n(1, t + 1) = (n(0, t) × exp(−m / 2) − c(0, t)) × exp(−(g − 1/2) × m)"),
            N_("pups born, n(0, t) = Σ n(a, t) × pregnancy(a, t) / 2"),
            N_("misfit = Σ ((survey − pups born) / the survey's standard error)²"),
        ],
    ),
    "ices": Text(
        N_("Other stocks (the ICES model)"),
        [
            N_(
                "Ages run from 0 to 20+, starting from K seals aged 1 and over. Each year brings "
                "the hunt, then natural deaths at M0 for pups and M for the rest. K, M and M0 are "
                "fitted to the pup surveys and to a normal prior on each."
            )
        ],
        [
            N_("n(a + 1, t + 1) = (n(a, t) − c(a, t)) × exp(−M)"),
            N_("pups born = fecundity(t) / 2 × Σ maturity(a, t) × n(a, t)"),
        ],
    ),
}

_SHARED = [
    Text(
        N_("Pregnancy rates"),
        [
            N_(
                "Many yearly samples are too small to use alone. Blocks pool successive years "
                "until a test finds a change. Smoothing takes a mean of all samples, in which "
                "those from nearby years count most."
            )
        ],
        [
            N_("smoothed rate = Σ weight × pregnant / Σ weight × examined"),
            N_("weight = exp(−(years apart / width)² / 2)"),
        ],
    ),
    Text(
        N_("Ranges and chances (Warren et al. 1997)"),
        [
            N_(
                "A draw is one herd that the data could have given. DFO's model and our revision "
                "take it from the posterior. For the other models, the data are redrawn within "
                "their sampling errors and the model is fitted again. A 95% range holds 95% of "
                "the draws, and a chance is the share of draws in which something happens. "
                "Neither allows for wrong catches or a wrong model. Below, z is a random normal "
                "number."
            )
        ],
        [
            N_("redrawn survey = survey + z × its standard error"),
            N_("redrawn pregnancy = sin²(arcsin √rate + z / (2 √examined))"),
        ],
    ),
    Text(
        N_("Fish eaten (Shelton et al. 1997)"),
        [
            N_(
                "The energy that the herd needs while in NAFO Divisions 2J3KL is turned into "
                "tonnes of prey by what is found in stomachs. Each group of stomachs, by season "
                "and place, has a weight in the diet."
            )
        ],
        [
            N_("kcal a day = 70 × mass^0.75 × growth premium × activity factor"),
            N_("days = (1 − Arctic share) × ((1 − Gulf share) × stay + Gulf share × transit)"),
            N_("herd's kcal = Σ n(a, t) × kcal a day × days"),
            N_("prey = Σ weight × herd's kcal × share by mass / (kcal per g × assimilation)"),
        ],
    ),
    Text(
        N_("Catch limits and harvest rules"),
        [
            N_(
                "N70, N50 and N30 are those percentages of a reference size, usually the largest "
                "herd known. The replacement yield is the catch that holds the herd level. "
                "Potential Biological Removal (PBR) limits all deaths caused by people, so other "
                "hunts, bycatch and losses come off it to give a quota."
            ),
            N_(
                "Objective-based management keeps an 80% chance of staying above N70. Below N70 "
                "it aims at recovery, and below N50 it closes the commercial hunt. A management "
                "trial (Leaper and Matthews 2006) follows a true herd, surveys it, and lets a "
                "manager with partly wrong assumptions fit the model and set quotas by a rule."
            ),
        ],
        [N_("PBR = 20th percentile of the herd × 0.12 / 2 × recovery factor")],
    ),
    Text(
        N_("Tagging (Warren 1991)"),
        [
            N_(
                "The share of tagged pups in a later catch shows how many pups there were, if "
                "tagged and untagged seals mix. Chi-square and G tests check that they do. "
                "Darroch's estimator needs mixing only within each area."
            )
        ],
        [
            N_("tag loss = one tag left / (one tag left + 2 × both tags left)"),
            N_("traceable = reporting rate × (single × (1 − loss) + double × (1 − loss²))"),
            N_("pups (Chapman) = (traceable + 1) × (examined + 1) / (recaptured + 1) − 1"),
        ],
    ),
]


def _translated(text: Text) -> Text:
    return Text(_(text.heading), list(map(_, text.paragraphs)), list(map(_, text.formulas)))


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    others = dict(_ASSESSMENTS)
    chosen = others.pop(scenario.assessment)
    lead = _(
        "Nobody can count the herd, but its pups can be counted. A model finds the herds that "
        "would have borne those pups after the known catches, and carries them forward."
    )
    symbols = _(
        "n(a, t) is the number of seals of age a in year t, and c(a, t) the number that people "
        "kill. m is the yearly rate of natural death, and pups die at g times that rate."
    )
    members = [others.pop(TINKER_2023)] if scenario.assessment == ENSEMBLE else []
    texts = [chosen, *members, *_SHARED, *others.values()]
    return [Lead(lead), Text(_("Symbols"), [symbols]), *map(_translated, texts)]


VIEW = View(
    page="methods",
    name="equations",
    order=1,
    title=N_("Equations"),
    question=N_("How does it work?"),
    render=render,
)
