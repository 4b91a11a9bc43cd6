"""What a catch does to the herd, and the most that can be taken."""

from harpseal.i18n import N_

COMMANDS = {
    "project": N_("Project the herd under a catch, or a plan of catches."),
    "decision-table": N_("Set several catches against what each risks."),
    "advice": N_("Find the largest catch by each yardstick."),
    "compare": N_("Try one catch under each model of today's herd."),
}
