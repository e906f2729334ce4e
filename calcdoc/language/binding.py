"""From a formula as written to plain arithmetic on known values.

Binding looks names up, puts arguments into functions, picks the governing branch of `wenn` and the
section of `interpol`, and writes out sums over columns. The one tree it returns is both computed and printed.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import reduce
from itertools import pairwise

from . import limits, slips
from .diagnostics import AlreadyReported, CaseError, DomainError, Log, Span
from .evaluate import (
    evaluate,
    evaluate_alike,
    evaluate_to,
    inside_call,
    is_bare_zero,
    located,
    relation_holds,
)
from .functions import AGGREGATES, ROUNDING, UNARY, function_hint, in_common_unit, yielding_name
from .numbers import order
from .scope import Scope
from .syntax import (
    PI,
    Binary,
    Bound,
    Call,
    Compare,
    Expansion,
    Expr,
    Logic,
    Name,
    Number,
    children,
    depth,
    map_children,
    walk,
)
from .values import Column, Quantity

_OPPOSITE = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠", "≠": "="}
_LONGEST_PRINTED_SUM = 40


@dataclass(frozen=True)
class Fact:
    """A comparison as it turned out: `operator` is the one written if it holds, else its opposite."""

    left: Expr
    operator: str
    right: Expr
    left_value: Quantity
    right_value: Quantity  # in the unit of the left


class Binder:
    """Binds the formulas of one line."""

    def __init__(self, scope: Scope, log: Log) -> None:
        self.scope, self.log = scope, log
        self.reasons: list[Fact] = []  # why each `wenn` took its branch
        self._arguments: Mapping[str, Expr] = {}
        self._calling: tuple[str, ...] = ()
        self._row: int | None = None
        self._work = self._depth = 0
        self._replaced, self._kept = set[str](), set[str]()  # of the names that functions use besides their parameters

    def bind(self, expr: Expr) -> Expr:
        self._spend(1, expr.span)
        self._depth += 1
        try:
            if self._depth > limits.EXPRESSION_DEPTH:
                raise _too_large(expr.span)
            bound = self._bound(expr)
            if self._depth == 1 and expr.span.source.name:
                slips.refuse_converted_angle(bound)
            return bound
        finally:
            self._depth -= 1

    def _bound(self, expr: Expr) -> Expr:
        match expr:
            case Name():
                return self._name(expr)
            case Number() if expr.span.source.name:
                slips.examine_number(expr, self._is_variable, self.log)
            case Binary():
                slips.examine_operation(expr, self._is_variable, self.log)
            case Call():
                return self._call(self._resolved(expr))
        return map_children(expr, self.bind)

    def _is_variable(self, name: str) -> bool:
        return name in self._arguments or name in self.scope.values

    def _resolved(self, call: Call) -> Call:
        built_in = call.function not in self.scope.functions and yielding_name(call.function)
        return replace(call, function=built_in) if built_in else call

    def decide(self, condition: Expr) -> tuple[bool, list[Fact]]:
        """Whether a condition holds, and the comparisons that settle it."""
        if isinstance(condition, Logic):
            holds, facts = self.decide(condition.left)
            decisive = condition.operator == "oder"
            if holds == decisive:
                with self._unprinted():
                    self.decide(condition.right)
                return holds, facts
            holds, more = self.decide(condition.right)
            return holds, more if holds == decisive else facts + more
        if not isinstance(condition, Compare):
            raise CaseError("expected a comparison", condition.span, "write for example `a <= b`")
        left, right = self.bind(condition.left), self.bind(condition.right)
        with located(condition.span):
            first, second = in_common_unit(evaluate_alike((left, right)), "compare")
        holds = relation_holds(condition.operator, first.value, second.value)
        operator = condition.operator if holds else _OPPOSITE[condition.operator]
        return holds, [Fact(left, operator, right, first, second)]

    def rows_of(self, expr: Expr) -> list[Expr] | None:
        """The formula bound once for each row of the columns it uses; None if it uses none."""
        lengths = {len(column.cells) for column in self._free_columns(expr)}
        if not lengths:
            return None
        if len(lengths) > 1:
            raise CaseError("these columns differ in length", expr.span, "use columns of one table")
        outer, work, rows = self._row, self._work, []
        try:
            with self._unprinted(guarded=False):
                for self._row in range(lengths.pop()):
                    self._work = work
                    rows.append(self.bind(expr))
        finally:
            self._row = outer
        if outer is not None:  # a sum inside a sum would otherwise grow without bound
            self._spend(len(rows), expr.span)
        return rows

    def _free_columns(self, expr: Expr) -> list[Column]:
        if isinstance(expr, Name) and expr.owner:
            member = self._member(expr)
            return [member] if isinstance(member, Column) else []
        parts = children(expr)
        if isinstance(expr, Call) and self._resolved(expr).function in AGGREGATES:
            parts = ()
        elif isinstance(expr, Call) and expr.function == "interpol" and len(parts) == 3:
            parts = parts[:1]
        return [column for part in parts for column in self._free_columns(part)]

    def _spend(self, nodes: int, span: Span) -> None:
        self._work += nodes
        self.log.work.spend(nodes)
        if self._work > limits.EXPANDED_NODES:
            raise _too_large(span)

    @contextmanager
    def _unprinted(self, guarded: bool = True) -> Iterator[None]:
        """Work whose reasons are not printed. If `guarded`, it does not govern and only its dimensions count."""
        count = len(self.reasons)
        with suppress(*([DomainError] if guarded else [])):
            yield
        del self.reasons[count:]

    def _member(self, name: Name) -> Quantity | Column:
        return self.scope.block(name.owner, name.span).member(name.owner, name.name, name.span)

    def _name(self, name: Name) -> Expr:
        if name == PI:
            return name
        if not name.owner:
            if argument := self._arguments.get(name.name):
                self._spend(sum(1 for _ in walk(argument)), name.span)
                if self._depth + depth(argument) > limits.EXPRESSION_DEPTH:
                    raise _too_large(name.span)
                return argument
            if self._calling and len(self.scope.values.maps) > 1:
                self._note_free_name(name)
            symbol = None if name.name in self.scope.unnamed else name
            return Bound(symbol, self.scope.value(name.name, name.span), span=name.span)
        member = self._member(name)
        if isinstance(member, Quantity):
            return Bound(name, member, span=name.span)
        if self._row is None:
            hint = f"use it in `summe`, `min`, `max` or `interpol`, or take one row, as in `{name}_1`"
            raise CaseError(f"`{name}` is a whole column", name.span, hint)
        return Bound(None, member.at(self._row), span=name.span)

    def _note_free_name(self, name: Name) -> None:
        """A function takes its other names as they are at the call, but nothing that follows from them is renewed."""
        scope = self.scope
        if name.name not in scope.values.maps[0] or scope.is_replaced(name.name):
            (self._replaced if scope.is_replaced(name.name) else self._kept).add(name.name)

    def _warn_of_stale_names(self, call: Call) -> None:
        for kept in sorted(self._kept) if self._replaced else ():
            origins = self.scope.origins(kept)
            self.log.work.spend(len(origins))
            for name in sorted(origins & self._replaced):
                message = f"`{call.function}` takes `{name}` from here, but `{kept}` still holds the earlier one"
                self.log.warn("stale", message, call.span, f"make `{kept}` a function of `{name}`", kept, name)

    def _call(self, call: Call) -> Expr:
        name, count = call.function, len(call.arguments)
        if name == "wenn":
            _expect(count == 3, call, "a condition and two values: `wenn(a < b; x; y)`")
            return self._branch(call)
        if name == "interpol":
            _expect(count >= 3 and count % 2 == 1, call, "`x; x1; y1; x2; y2; …` or `x; T.x; T.y`")
            return self._interpolation(call)
        if name in AGGREGATES:
            return self._aggregate(call)
        if name in ROUNDING and count == 2:
            return self._stepped(call)
        if name in UNARY and name not in self.scope.functions:
            _expect(count == 1, call, "one argument" + (" and perhaps a step" if name in ROUNDING else ""))
            bound = replace(call, arguments=(self.bind(call.arguments[0]),))
            if name in ROUNDING:
                slips.examine_rounding(bound, self.log)
            return bound
        return self._user_function(call)

    def _user_function(self, call: Call) -> Expr:
        if call.function not in self.scope.functions:
            raise unknown_function(call, self.scope)
        function = self.scope.functions[call.function]
        if function is None:
            raise AlreadyReported
        if call.function in self._calling:
            raise CaseError(f"`{call.function}` calls itself", call.span, "recursion is not possible")
        _expect(len(call.arguments) == len(function.parameters), call, f"`{'; '.join(function.parameters)}`")
        arguments = tuple(self.bind(argument) for argument in call.arguments)
        outer = self._arguments, self._calling, self._row
        self._arguments = dict(zip(function.parameters, arguments, strict=True))
        self._calling, self._row = (*self._calling, call.function), None
        try:
            with inside_call(call):
                body = self.bind(function.expr)
                evaluate_to(body, function.target)
        finally:
            self._arguments, self._calling, self._row = outer
        if not self._calling:
            self._warn_of_stale_names(call)
        written = replace(call, arguments=arguments)
        return Expansion(written, body, True, function.target.unit, span=call.span)

    def _branch(self, call: Call) -> Expr:
        holds, facts = self.decide(call.arguments[0])
        self.reasons += facts
        taken, other = call.arguments[1:] if holds else call.arguments[:0:-1]
        result = self.bind(taken)
        evaluate(result)
        with self._unprinted(), located(call.span):
            common = in_common_unit(evaluate_alike((result, self.bind(other))), "choose between")[0].unit
            if is_bare_zero(result):
                return Number("0", common, span=result.span)
        return result

    def _stepped(self, call: Call) -> Expr:
        value, step = (self.bind(argument) for argument in call.arguments)
        with located(call.span):
            size = in_common_unit(evaluate_alike((step, value)), "round with")[0]
        if size.value <= 0:
            raise DomainError(
                "the step must be positive", step.span, "it is a step such as 0,01, not a count of digits"
            )
        if call.function == "round" and isinstance(step, Number) and not step.unit and size.value in (2, 3, 4):
            hint = "the second argument is a step: write 0,01 for two decimals"
            self.log.warn("rounding_step", f"this rounds to a multiple of {size}", call.span, hint, size)
        count = Call(call.function, (Binary("/", value, step, span=call.span),), span=call.span)
        return Binary("*", count, step, span=call.span)

    def _aggregate(self, call: Call) -> Expr:
        terms: list[Expr] = []
        written: list[Expr] = []
        over_columns = False
        for argument in call.arguments:
            rows = self.rows_of(argument)
            over_columns |= rows is not None
            terms += [self.bind(argument)] if rows is None else rows
            written.append(terms[-1] if rows is None else self._with_arguments(argument))
        _expect(over_columns or len(terms) > 1, call, "a column or several values, separated by `;`")
        shown = replace(call, arguments=tuple(written))
        body: Expr = replace(call, arguments=tuple(terms))
        if len(terms) > _LONGEST_PRINTED_SUM:
            # The table shows the terms; written out they would fill pages.
            with located(call.span):
                values = in_common_unit(evaluate_alike(terms), "add" if call.function == "summe" else "compare")
            total = Quantity(sum(value.value for value in values), values[0].unit)
            body = Bound(None, total if call.function == "summe" else evaluate(body), span=call.span)
        elif call.function == "summe" or len(terms) == 1:
            body = reduce(lambda left, right: Binary("+", left, right, span=call.span), terms)
        if self._depth + depth(body) > limits.EXPRESSION_DEPTH:
            raise _too_large(call.span)
        return Expansion(shown, body, False, span=call.span) if over_columns or isinstance(body, Bound) else body

    def _with_arguments(self, expr: Expr) -> Expr:
        if isinstance(expr, Name) and not expr.owner:
            return self._arguments.get(expr.name, expr)
        return map_children(expr, self._with_arguments)

    def _interpolation(self, call: Call) -> Expr:
        x, rest = self.bind(call.arguments[0]), call.arguments[1:]
        if len(rest) == 2:
            xs, ys = self.rows_of(rest[0]) or [], self.rows_of(rest[1]) or []
            _expect(len(xs) == len(ys) >= 2, call, "two columns of one length, or at least two points")
        else:
            xs, ys = [self.bind(e) for e in rest[::2]], [self.bind(e) for e in rest[1::2]]
        with located(call.span):
            in_common_unit(evaluate_alike(ys), "interpolate between")
            here, *points = in_common_unit(evaluate_alike([x, *xs]), "compare")
        if {order(a.value, b.value) for a, b in pairwise(points)} not in ({-1}, {1}):
            raise CaseError("the x values of `interpol` must rise or fall throughout", call.span, "sort the points")
        sides = [order(here.value, point.value) for point in points]
        i = next((i for i, (a, b) in enumerate(pairwise(sides)) if a * b <= 0), None)
        if i is None:
            message = f"{here} lies outside the points, which run from {points[0]} to {points[-1]}"
            raise DomainError(message, x.span, "`interpol` never extrapolates; add a point, or limit x with `min`")

        def join(left: Expr, operator: str, right: Expr) -> Expr:
            return Binary(operator, left, right, span=call.span)

        slope = join(join(ys[i + 1], "-", ys[i]), "/", join(xs[i + 1], "-", xs[i]))
        body = join(ys[i], "+", join(slope, "*", join(x, "-", xs[i])))
        self._spend(sum(1 for _ in walk(body)), call.span)
        if len(rest) > 2:
            return body
        return Expansion(replace(call, arguments=(x, *map(self._with_arguments, rest))), body, False, span=call.span)


def unknown_function(call: Call, scope: Scope) -> Exception:
    name = call.function
    hint = f"`{name}` is a value; write `{name} * (…)` to multiply"
    return scope.unknown(
        f"unknown function `{name}`", call.span, hint if name in scope.values else function_hint(name, scope.functions)
    )


def _expect(condition: bool, call: Call, wanted: str) -> None:
    if not condition:
        hint = "separate arguments with `;`: `1,5` is one number"
        raise CaseError(f"`{call.function}` takes {wanted}", call.span, hint)


def _too_large(span: Span) -> CaseError:
    return CaseError("this formula grows too large when written out", span, "give its parts names of their own")
