"""Partial factors that `calc` lines use without defining them. Each is printed, with its source, before its use."""

from ..geotech.standards import NAMED_FACTORS, VALUES
from ..language.diagnostics import CaseError, Span
from ..language.lines import Line
from ..language.parser import parse_statement
from ..language.scope import Scope
from ..language.steps import Step, stated
from ..language.syntax import FunctionDefinition, Name, Remark, walk
from ..language.values import Quantity
from ..sheet.norms import Norms


class NamedFactors:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.supplied: dict[str, Quantity] = {}
        self.unconfirmed: dict[str, Span] = {}  # with their first use

    def needed_by(self, line: Line, norms: Norms) -> list[Step]:
        if not any(letter in line.code.text for letter in ("γ_", "ɣ_", "gamma_")):
            return []
        try:
            statement = parse_statement(line, self.scope.values)
        except CaseError:  # reported when the line is run
            return []
        assert not isinstance(statement, Remark)
        own = statement.parameters if isinstance(statement, FunctionDefinition) else ()
        used = dict.fromkeys(str(node) for node in walk(statement.expr) if isinstance(node, Name))
        wanted = [name for name in used if name in NAMED_FACTORS and name not in self.scope.values and name not in own]
        return [self._supply(name, norms, line.code) for name in wanted]

    def renewed(self, norms: Norms, span: Span) -> list[Step]:
        """Those supplied so far follow a change of the standards, unless the case has defined them since."""
        current = {name: value for name, value in self.supplied.items() if self.scope.values[name] is value}
        changed = [name for name, value in current.items() if norms.look_up(name, norms.situation)[0] != value]
        return [self._supply(name, norms, span) for name in changed]

    def _supply(self, name: str, norms: Norms, span: Span) -> Step:
        value, note = norms.look_up(name, norms.situation)
        if name not in norms.values and norms.doubts(name, VALUES[name].confirmed):
            self.unconfirmed.setdefault(name, span)
        self.scope.values[name] = self.supplied[name] = value
        return stated(name, value, note, span)
