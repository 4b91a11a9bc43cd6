"""The model as its equations read, in SciPy's own distributions. It shares no code with ours."""

import numpy as np
from scipy import stats
from scipy.special import expit

AGES = np.arange(1, 37)
PRIORS = {
    "a0": stats.cauchy(0, 1),
    "a1": stats.cauchy(0, 0.1),
    "a2": stats.cauchy(0, 0.1),
    "b1": stats.cauchy(0, 2.5),
    "b2": stats.cauchy(0, 0.1),
    **dict.fromkeys(("phi_f", "phi_s", "d_f", "d_s"), stats.cauchy(0, 1)),
    **dict.fromkeys(("theta_f", "theta_s"), stats.gamma(5, scale=1 / 4)),
    "zeta": stats.cauchy(0, 2.5),
    "first_herd": stats.gamma(1, scale=2),
    **dict.fromkeys(("psi_gulf", "psi_front"), stats.norm(0, 1)),
    "psi": stats.norm(4, 2),
    **dict.fromkeys(("sigma_f", "sigma_s", "sigma_h"), stats.cauchy(0, 0.5)),
    "tau": stats.cauchy(0, 50),
    "mu_pup": stats.norm(6, 1),
    "mu_older": stats.norm(4, 1),
    **dict.fromkeys(("rho_f", "rho_s"), stats.uniform(0, 0.95)),
}


def history(p, seen):
    """Each year's seals at ages 1 to 36+, pups, kills of both, and pregnancy at every age."""
    n, years = 1e6 * p["first_herd"] * seen.first_ages, []
    for t in range(len(seen.years)):
        herd = n.sum() / 1e6
        density_effect = (p["phi_s"] * herd) ** p["theta_s"]
        adult = p["b1"] - (p["phi_f"] * herd) ** p["theta_f"] - p["d_f"] * seen.climate[t]
        pregnancy = expit(adult - p["b2"] * np.maximum(8 - AGES, 0) ** 2 + p["e_f"][t])
        pups = 0.95 * (n * pregnancy)[AGES >= 4].sum() / 2

        weather = p["d_s"] * seen.climate[t + 1] + p["e_s"][t]
        harm = expit(np.array([p["psi_gulf"], p["psi_front"]]) - p["psi"] * seen.ice[t])
        ice = np.exp(-7 + 8 * harm) @ [seen.gulf_shares[t], 1 - seen.gulf_shares[t]]
        pup_hunt, hunt = np.exp(-7 + p["g_pup"][t]), np.exp(-7 + p["g_older"][t])
        z0 = np.exp(-7 + p["a0"] + 10 * p["a1"] + density_effect + weather) + ice + pup_hunt
        ageing = p["a1"] * np.maximum(10 - AGES, 0) + p["a2"] * np.maximum(AGES - 10, 0) ** 2
        z = np.exp(-7 + p["a0"] + ageing + density_effect * (AGES + 0.5) ** -p["zeta"]) + hunt

        killed = pups * (1 - np.exp(-z0)) * pup_hunt / z0, (n * (1 - np.exp(-z)) * hunt / z).sum()
        years.append((n, pups, killed, pregnancy))
        alive = n * np.exp(-z)
        n = np.array([pups * np.exp(-z0), *alive[:-2], alive[-2] + alive[-1]])
    return map(np.array, zip(*years, strict=True))


def dfos_effects(p):
    yield stats.norm.logpdf(p["e_f"], 0, p["sigma_f"])
    yield stats.norm.logpdf(p["e_s"], 0, p["sigma_s"])
    yield stats.norm.logpdf(p["g_pup"], p["mu_pup"], p["sigma_h"])
    yield stats.norm.logpdf(p["g_older"], p["mu_older"], p["sigma_h"])


def revised_effects(p):
    years = np.arange(len(p["e_f"]))
    for name in "fs":
        covariance = p[f"sigma_{name}"] ** 2 * p[f"rho_{name}"] ** abs(years[:, None] - years)
        yield stats.multivariate_normal.logpdf(p[f"e_{name}"], cov=covariance)
    yield stats.norm.logpdf([p["g_pup"], p["g_older"]], 5, 5)


def log_density(p, seen):
    older, pups, killed, pregnancy = history(p, seen)
    landed = killed * seen.landings / seen.removals
    surveyed = pups[seen.survey_years - seen.years[0]]
    terms = [
        *(prior.logpdf(p[name]) for name, prior in PRIORS.items() if name in p),
        *(revised_effects(p) if seen.structure == "revised" else dfos_effects(p)),
        stats.norm.logpdf(seen.landings, landed, 0.1 * landed),
        stats.norm.logpdf(seen.survey_pups, surveyed, seen.survey_errors),
        stats.binom.logpmf(seen.pregnant, seen.examined, pregnancy[:, 3:8]),
    ]
    counted = seen.first_age <= AGES
    for year, n, aged in zip(seen.years, older, seen.aged[:, counted], strict=True):
        if aged.any():
            scarce = (year >= 2001) & (AGES >= 4) & (AGES <= 6)
            weighted = (n * np.where(scarce, seen.young_sampled, 1))[counted]
            concentrations = p["tau"] * weighted / weighted.sum()
            terms.append(stats.dirichlet_multinomial.logpmf(aged, concentrations, aged.sum()))
    return sum(np.sum(term) for term in terms)
