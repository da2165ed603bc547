"""Arithmetic as users type it: parsed against a short list of what is allowed, never run."""

import ast
import operator
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, TypeVar

from ..errors import InputError

Value = TypeVar("Value")

MOST_CHARACTERS = 2000
MOST_DEPTH = 60

IN_DOUBLE: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "negate": operator.neg,
}
"""The operators for `evaluate` on numpy's doubles, which give NaN or infinity and do not raise."""

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[ed][-+]?[0-9]{1,3})?)"
    r"|(?P<name>[^\W\d]\w*)|(?P<sign>\*\*|[-+*/(),])|(?P<other>\S)"
)


@dataclass(frozen=True)
class Operation:
    """An operator or a function, and what it is applied to."""

    name: str
    """One of + - * / **, "negate", or a function's name."""
    operands: tuple["Expression", ...]


Expression = Decimal | str | Operation
"""A literal with the digits typed, a name in lower case, or an operation."""


def parse_expression(
    text: str, names: Collection[str], functions: Collection[str], of_two: Collection[str] = ()
) -> Expression:
    """Parse + - * / **, brackets, numbers, names and functions, in any case.

    Parameters
    ----------
    text : str
        What the user typed.
    names, functions : collection of str
        Those that are allowed, in lower case.
    of_two : collection of str
        Those of the functions that take two arguments. The others take one.

    Returns
    -------
    Expression

    Raises
    ------
    InputError
        With the cause alone: the caller says whose expression it was.
    """
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"it is past the limit of {MOST_CHARACTERS} characters")
    # Python sees placeholders, since it has its own rules for 007, 1d0 and names such as lambda.
    leaves: dict[str, Decimal | str] = {}
    source = []
    for token in _TOKEN.finditer(text.lower()):
        if token["other"] or (token[0] == "," and not of_two):
            hint = "; write ** for a power" if token[0] == "^" else ""
            raise InputError(f"{token[0]!r} is not allowed{hint}")
        placeholder = f"_{len(leaves)}"
        leaves[placeholder] = Decimal(token[0].replace("d", "e")) if token["number"] else token[0]
        source.append(token["sign"] or placeholder)
    try:
        tree = ast.parse(" ".join(source), mode="eval").body
    except (SyntaxError, RecursionError, MemoryError):
        raise InputError("it is not a whole expression; check its brackets and operators") from None
    return _Reader(leaves, names, functions, of_two).read(tree, MOST_DEPTH)


@dataclass(frozen=True)
class _Reader:
    leaves: Mapping[str, Decimal | str]
    names: Collection[str]
    functions: Collection[str]
    of_two: Collection[str]

    def read(self, node: ast.expr, depth_left: int) -> Expression:
        if not depth_left:
            raise InputError(f"it is nested past the limit of {MOST_DEPTH} operations")
        match node:
            case ast.Name(placeholder):
                return self._value(self.leaves[placeholder])
            case ast.UnaryOp(ast.UAdd(), operand):
                return self.read(operand, depth_left - 1)
            case ast.UnaryOp(ast.USub(), operand):
                name, operands = "negate", [operand]
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                name, operands = _OPERATORS[type(sign)], [left, right]
            case ast.Call(ast.Name(placeholder), [_, *_] as operands, []):
                name = self._function(self.leaves[placeholder], len(operands))
            case ast.Tuple([_, *_]):
                raise InputError("a comma stands only between a function's arguments")
            case _:
                raise InputError("only + - * / ** and functions of one argument are allowed")
        return Operation(name, tuple(self.read(one, depth_left - 1) for one in operands))

    def _value(self, leaf: Decimal | str) -> Decimal | str:
        if isinstance(leaf, str) and leaf not in self.names:
            known = f"; use {', '.join(self.names):.100}" if self.names else ""
            raise InputError(f"unknown name {leaf!r}{known}")
        return leaf

    def _function(self, leaf: Decimal | str, arguments: int) -> str:
        if isinstance(leaf, Decimal) or (leaf in self.names and leaf not in self.functions):
            raise InputError(f"write * between {leaf} and its bracket")
        if leaf not in self.functions:
            raise InputError(f"unknown function {leaf!r}; use {', '.join(self.functions)}")
        if arguments != (2 if leaf in self.of_two else 1):
            taken = "two arguments" if leaf in self.of_two else "one argument"
            raise InputError(f"{leaf} takes {taken}")
        return leaf


def evaluate(
    expression: Expression,
    values: Mapping[str, Value],
    literal: Callable[[Decimal], Value],
    operations: Mapping[str, Callable[..., Value]],
) -> Value:
    """Work an expression out as it was written, with nothing regrouped.

    Parameters
    ----------
    expression : Expression
        From `parse_expression`.
    values : mapping
        Of each name.
    literal : callable
        Turns a number, as typed, into a value.
    operations : mapping
        A function for each `Operation.name`.

    Returns
    -------
    Value
        Of the kind that `operations` return.
    """
    if isinstance(expression, Decimal):
        return literal(expression)
    if isinstance(expression, str):
        return values[expression]
    operands = [evaluate(one, values, literal, operations) for one in expression.operands]
    return operations[expression.name](*operands)
