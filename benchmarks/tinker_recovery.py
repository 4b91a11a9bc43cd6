"""Does DFO's model find simulated herds?

python -m benchmarks.tinker_recovery
"""

import argparse
from dataclasses import replace

import numpy as np

from benchmarks.measure import show
from benchmarks.tinker_inputs import outside_folder, today
from harpseal.models.tinker_2023.science.checks import replicates
from harpseal.models.tinker_2023.science.histories import histories
from harpseal.models.tinker_2023.science.observations import Observations
from harpseal.models.tinker_2023.science.parameters import STRUCTURES, Structure
from harpseal.models.tinker_2023.science.posterior import Posterior, posterior_of
from harpseal.models.tinker_2023.science.sampling import sample
from harpseal.models.tinker_2023.stored import stored_posterior
from harpseal.numerics import Floats, stream


def totals(posterior: Posterior) -> Floats:
    return histories(posterior).numbers.sum(axis=2)


def simulated(
    fit: Posterior, design: Observations, generator: np.random.Generator
) -> tuple[Observations, float, dict[str, float]]:
    """Give one draw with new yearly effects: its samples, true last total and parameters.

    It is sampled in the real years, with the real sample sizes and the real surveys' CVs.
    """
    draw = generator.integers(fit.draws)
    true = {name: values[draw] for name, values in fit.parameters.items()}
    effects = generator.standard_normal((len(design.years), 4)).T
    for effect, name in zip(effects, ("f", "s"), strict=False):
        rho = true[f"rho_{name}"]
        for t in range(1, len(effect)):
            effect[t] = rho * effect[t - 1] + np.sqrt(1 - rho**2) * effect[t]
        effect *= true[f"sigma_{name}"]
    if design.structure == "dfo":
        effects[2:] = [[true["mu_pup"]], [true["mu_older"]]] + true["sigma_h"] * effects[2:]
    else:  # its prior of the hunts is meant to say nothing, and would wipe out any herd
        effects[2:] = fit.yearly["g_pup"][draw], fit.yearly["g_older"][draw]
    values = [true[name] for name in STRUCTURES[design.structure].estimated]
    past = histories(posterior_of(np.append(values, effects)[None], design))
    pups = past.numbers[0, design.survey_years - design.years[0], 0]
    design = replace(design, survey_errors=design.survey_errors / design.survey_pups * pups)
    new = replicates(past, np.array([true["tau"]]), design, generator)
    aged = np.zeros_like(design.aged)
    aged[design.aged.any(axis=1)] = new.aged[0]
    seen = replace(
        design,
        landings=new.landings[0],
        removals=new.landings[0] * design.removals / design.landings,
        survey_pups=new.survey_pups[0],
        pregnant=new.pregnant[0],
        aged=aged,
    )
    return seen, past.numbers[0, -1].sum(), true


def recovery(structure: str, herds: int, length: int, cores: int | None, is_told: bool) -> None:
    fit = stored_posterior(f"{structure}-age-4")
    design, errors, covered = today(outside_folder(), structure=structure), [], []
    for herd in range(herds):
        seen, truth, true = simulated(fit, design, stream(herd, "simulated herd"))
        if is_told:
            runs = {name: float(true[name]) for name in ("rho_s", "sigma_s")}
            STRUCTURES["told"] = Structure({**STRUCTURES[structure].fixed, **runs})
            seen = replace(seen, structure="told")
        found = sample(seen, 1000, herd, cores, chain_length=length, may_repeat=False)
        low, median, high = np.quantile(totals(found)[:, -1], [0.05, 0.5, 0.95])
        errors.append(median / truth - 1)
        covered.append(low <= truth <= high)
        print(
            f"herd {herd}: {truth / 1e6:.2f} million, found {low / 1e6:.2f} to {high / 1e6:.2f}; "
            f"{found.sampler.total_ess:.0f} effective draws of it, "
            f"R-hat {found.sampler.max_r_hat:.3f}, {found.sampler.divergent_share:.1%} divergent",
            flush=True,
        )
    show(f"Last totals inside the 90% range, of {herds}", 100 * np.mean(covered), "%", at_least=75)
    show("Mean error of the median", 100 * np.mean(errors), "%")
    show("  its size", 100 * abs(np.mean(errors)), "%", at_most=10)
    show("  its standard error", 100 * np.std(errors, ddof=1) / np.sqrt(herds), "%")
    show("Median error, whatever its sign", 100 * np.median(np.abs(errors)), "%")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--herds", type=int, default=40)
    parser.add_argument("--chain-length", type=int, default=400, help="for the simulated herds")
    parser.add_argument("--structure", choices=STRUCTURES, default="dfo")
    parser.add_argument("--cores", type=int)
    parser.add_argument("--told", action="store_true", help="give the fit the true rho_s, sigma_s")
    given = parser.parse_args()
    recovery(given.structure, given.herds, given.chain_length, given.cores, given.told)
