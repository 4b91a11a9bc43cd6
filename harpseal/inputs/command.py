"""What a command is, and how its arguments become a scenario and its tables."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, field
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any

from harpseal.core.blocks import Block, Note
from harpseal.core.cache import NotReady, caching
from harpseal.core.view import Render
from harpseal.discovery import declared_at
from harpseal.errors import HarpsealError, InputError
from harpseal.i18n import _
from harpseal.inputs.ineffective import INEFFECTIVE_IN_A_FIT, Ineffective, ineffective_notes
from harpseal.inputs.tables import cautions, scenario_tables
from harpseal.models import population
from harpseal.models.notes import whose_model_notes
from harpseal.scenario.presets import DEFAULT_ASSESSMENT
from harpseal.scenario.saving import LARGEST_FILE, settings_in_file
from harpseal.scenario.scenario import Scenario, build_scenario
from harpseal.scenario.setting import Settings
from harpseal.tables.table import Tables

Json = dict[str, Any]
PathName = str | PathLike[str]

# Every command takes these, whether or not its result depends on them.
_ALWAYS = ("assessment", "draws", "seed", "language")


@dataclass(frozen=True)
class Arguments:
    name: str
    groups: Sequence[type[Settings]]  # whose settings are its flags and keyword arguments
    _rest: KW_ONLY
    short_names: Mapping[str, str] = field(default_factory=dict)  # setting -> argument
    unread: Sequence[str] = ()  # settings of the groups that never move its result
    assessment: str = DEFAULT_ASSESSMENT  # where neither an argument nor a file names one

    @property
    def arguments(self) -> dict[str, str]:
        """Map each argument to its setting, with the command's own first."""
        own = [name for group in self.groups for name in reversed(group.model_fields)]
        names = [name for name in dict.fromkeys([*own, *_ALWAYS]) if name not in self.unread]
        return {self.short_names.get(name, name): name for name in names}

    def prepare(
        self,
        given: Mapping[str, Any],
        data: Iterable[PathName],
        scenario_file: PathName | None,
        add: Iterable[PathName] = (),
    ) -> tuple[Scenario, Tables]:
        """Build the scenario and read the tables for a run of the command.

        Arguments outrank the scenario file, which outranks the assessment's defaults.
        """
        for argument in given.keys() - self.arguments.keys():
            raise InputError(
                _("{command} takes no argument called {name}. It takes: {names}.").format(
                    command=self.name, name=argument, names=", ".join(self.arguments)
                )
            )
        values = {self.arguments[argument]: value for argument, value in given.items()}
        saved = _saved_settings(scenario_file)
        # The usual default is left unset, so that ``describe`` can tell that nobody chose it.
        own = {} if self.assessment == DEFAULT_ASSESSMENT else {"assessment": self.assessment}
        scenario = build_scenario({**own, **saved, **values})
        for name in scenario.changes():
            if name in values and not Scenario.declaration(name).applies_to(scenario.assessment):
                raise InputError(
                    _("{name} does not apply to the assessment {assessment}.").format(
                        name=self.short_names.get(name, name), assessment=scenario.assessment
                    )
                )
        return scenario, scenario_tables(scenario, list(map(Path, data)), list(map(Path, add)))


@dataclass(frozen=True)
class Command(Arguments):
    result: Callable[[Scenario, Tables], Json]  # a public contract: keys are only ever added
    render: Render
    ineffective: Sequence[Ineffective] = INEFFECTIVE_IN_A_FIT

    def describe(self, scenario: Scenario, tables: Tables) -> list[Block]:
        """Give the result in its readable form."""
        blocks = self.render(scenario, tables)
        blocks = [*blocks, *ineffective_notes(self.ineffective, self.arguments, scenario, tables)]
        if unused := [
            name
            for name in scenario.changes()
            if name in self.arguments.values()
            and not Scenario.declaration(name).applies_to(scenario.assessment)
        ]:  # only a file can hold these, since such a flag is refused
            text = _("These saved settings do not apply to this assessment: {names}.")
            blocks.append(Note(text.format(names=", ".join(unused)), "warning"))
        if "first_age" in self.arguments:
            blocks += whose_model_notes(scenario)
        return blocks

    def answer(self, scenario: Scenario, tables: Tables) -> Json:
        """The result, with the warnings that a reader of its readable form would see."""
        result = self.result(scenario, tables)
        notes = [block for block in self.describe(scenario, tables) if isinstance(block, Note)]
        warnings = [note.text for note in notes if note.level != "info"]
        warnings += cautions(scenario, tables)
        if "next_survey" in self.arguments:
            result = {**result, **_update(scenario, tables)}
        return {"assessment": scenario.assessment, **result, "warnings": warnings}


def _update(scenario: Scenario, tables: Tables) -> Json:
    """Tell of any reweighting of the fit behind a result, but start no fit that it did not need."""
    with caching(use_disk=False, defer_slow=True), suppress(HarpsealError, NotReady):
        if update := population.fit(scenario, tables).update:
            return {
                "update": {
                    "effective_draws": update.effective_draws,
                    "sampled_draws": update.sampled_draws,
                    "years": {kind: list(span) for kind, span in update.spans.items()},
                    "supposed": update.supposed is not None,
                }
            }
    return {}


@cache
def all_commands() -> dict[str, Command]:
    """Give the commands that have a result as JSON, and so not those that only write a file."""
    found = declared_at("*/*_command", "COMMAND")
    return {command.name: command for command in found if isinstance(command, Command)}


def _saved_settings(path: PathName | None) -> dict[str, Any]:
    if path is None:
        return {}
    try:
        with Path(path).open("rb") as file:
            return settings_in_file(file.read(LARGEST_FILE + 1), str(path))
    except OSError as error:
        raise InputError(
            _("{file} cannot be opened. {cause}").format(file=path, cause=error.strerror)
        ) from None
