"""Float: System/360 numbers that ordinary numpy code can compute with."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from numpy.typing import ArrayLike, DTypeLike

from ..errors import InputWarning, warn
from ..numeric import Floats
from ..settings import HEXADECIMAL, check_choice
from . import display, ibm_library, numpy_functions, words
from .faults import checked
from .operands import NotANumber, cut_numbers


def _in_place(ufunc: np.ufunc) -> Callable[["Float", Any], "Float"]:
    """An operator such as +=. As in numpy, it changes an array but replaces a single number."""

    def operate(self: "Float", other: Any) -> "Float":
        result: Float = ufunc(self, other, out=self) if self.ndim else ufunc(self, other)
        return result

    return operate


class Float(NDArrayOperatorsMixin):
    """A System/360 short floating-point number, or an array of them.

    It has ``+ - * / ** @``, ``abs``, comparisons, and an array's indexing and broadcasting.
    numpy's ``sqrt``, ``sin``, ``cos``, ``exp`` and ``log`` call IBM's library of 1966, and
    ``where``, ``concatenate``, ``stack``, ``sum`` and ``cumsum`` work too, as do ``reshape``,
    ``ravel``, ``transpose`` and ``broadcast_to``. Sums run from first to last. Any other numpy
    function raises TypeError. ``float(x)`` and ``np.asarray(x)`` give the exact values as doubles.

    Parameters
    ----------
    values : float or array_like
        Real numbers. They are cut toward zero to six hexadecimal digits, as is any number that
        meets a Float in an operation.

    Raises
    ------
    ArithmeticFault
        Here or in any operation: for overflow, past about 7.2e75, for division by zero, or for an
        argument that IBM's library refused. Underflow gives zero.
    InputError
        For a value that is not a real number.

    Notes
    -----
    As in FORTRAN IV, ``x**2`` is a product and ``x**2.0`` is ``exp(2.0 * log(x))``.

    References
    ----------
    IBM System/360 Principles of Operation, A22-6821-0, "Floating-Point Arithmetic".

    Examples
    --------
    >>> import numpy as np
    >>> from hodge.s360 import Float
    >>> Float(0.1)
    Float(0.0999999642, word=40199999)
    >>> print(f"{np.sum(Float(np.full(1000, 0.1))):.5f}")
    99.99222
    """

    __slots__ = ("_doubles",)
    _doubles: Floats

    __pandas_priority__ = 10_000  # or a Series on the left would take the doubles and compute
    __hash__: ClassVar[None] = None  # type: ignore[assignment]

    def __init__(self, values: Any) -> None:
        self._doubles = cut_numbers(values)

    @staticmethod
    def from_words(given: ArrayLike, /) -> "Float":
        """The numbers that machine words stand for.

        Parameters
        ----------
        given : int, str or array_like
            Unsigned 32-bit integers, or eight hexadecimal digits as text.

        Returns
        -------
        Float
            Always normalised. A word whose fraction has a leading zero gets an InputWarning.

        Examples
        --------
        >>> from hodge.s360 import Float
        >>> Float.from_words("C276A000")
        Float(-118.625, word=C276A000)
        """
        read = words.as_words(given)
        number = Float(words.decode(read))
        changed = (number.words != read) & (read != words.SIGN)  # minus zero acts as zero does
        if changed.any():
            warn(
                f"the word {read[changed][0]:08X} is not normalised, and as a Float it becomes "
                f"{np.asarray(number.words)[changed][0]:08X}. Leading zeros can change a sum; "
                "s360.add and the other functions on words keep them",
                InputWarning,
            )
        return number

    @property
    def words(self) -> words.Words:
        """The machine words, as uint32."""
        return words.encode(self._doubles)[()]

    def sqrt(self, arithmetic: str = "s360") -> "Float":
        """IBM's SQRT, the one operation in which the two hexadecimal arithmetics differ.

        Parameters
        ----------
        arithmetic : {"s360", "s370"}, default "s360"
            With the original HALVE instruction, as in ``np.sqrt(x)``, or with the later one.

        Returns
        -------
        Float

        Examples
        --------
        >>> from hodge.s360 import Float
        >>> Float(0.5).sqrt()
        Float(0.707106829, word=40B504F4)
        >>> Float(0.5).sqrt("s370")
        Float(0.707106769, word=40B504F3)
        """
        check_choice("arithmetic", arithmetic, HEXADECIMAL)
        return _holding(checked(ibm_library.sqrt(self._doubles, arithmetic), "sqrt", self._doubles))

    # As an array.

    @property
    def shape(self) -> tuple[int, ...]:
        """The length of each axis; () for a single number."""
        return self._doubles.shape

    @property
    def ndim(self) -> int:
        """The number of axes."""
        return self._doubles.ndim

    @property
    def size(self) -> int:
        """The number of elements."""
        return self._doubles.size

    @property
    def T(self) -> "Float":
        """A view with the axes reversed."""
        return self.transpose()

    def transpose(self, *axes: Any) -> "Float":
        """As `numpy.ndarray.transpose`."""
        return _holding(self._doubles.transpose(*axes))

    def reshape(self, *shape: Any, order: Any = "C") -> "Float":
        """As `numpy.ndarray.reshape`."""
        return _holding(self._doubles.reshape(*shape, order=order))

    def ravel(self, order: Any = "C") -> "Float":
        """As `numpy.ndarray.ravel`."""
        return _holding(self._doubles.ravel(order))

    def copy(self) -> "Float":
        """The same numbers, in an array of their own."""
        return _holding(self._doubles.copy())

    def sum(self, axis: Any = None, *, keepdims: bool = False) -> "Float":
        """The sum from first to last, along an axis or else row after row."""
        return _holding(numpy_functions.total(self._doubles, axis, keepdims=keepdims))

    def cumsum(self, axis: int | None = None) -> "Float":
        """The sum after each term, along an axis or else row after row."""
        return _holding(numpy_functions.running_sums(self._doubles, axis))

    def __len__(self) -> int:
        return len(self._doubles)

    def __iter__(self) -> Iterator["Float"]:
        return map(_holding, self._doubles)

    def __getitem__(self, index: Any) -> "Float":
        return _holding(self._doubles[index])

    def __setitem__(self, index: Any, values: Any) -> None:
        self._doubles[index] = _doubles_of(values)

    def __copy__(self) -> "Float":
        return self.copy()

    def __reduce__(self) -> tuple[Any, ...]:
        return Float, (self._doubles,)

    if not TYPE_CHECKING:  # or a type checker would accept every name

        def __getattr__(self, name: str) -> Any:
            if name == "_data":  # np.ma's operators look here, and then compute in double
                raise TypeError(numpy_functions.refusal("masked operations"))
            if not name.startswith("_") and hasattr(np.ndarray, name):
                raise AttributeError(numpy_functions.refusal(name))
            raise AttributeError(f"'Float' object has no attribute {name!r}")

    # The ways out, to exact doubles and to text.

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Any:
        # Through a view, a double could be stored in the Float without being cut.
        if copy is False:
            raise ValueError("a Float's doubles are always a copy")
        return np.array(self._doubles, dtype)

    def __float__(self) -> float:
        if self.size != 1:
            raise TypeError(f"this Float holds {self.size} numbers; np.asarray(x) gives them all")
        return self._doubles.item()

    def __int__(self) -> int:
        return int(float(self))

    def __bool__(self) -> bool:
        return bool(self._doubles)

    def __repr__(self) -> str:
        return display.representation(self._doubles)

    def __str__(self) -> str:
        return display.text(self._doubles)

    def __format__(self, specification: str) -> str:
        return display.text(self._doubles, specification)

    def _repr_html_(self) -> str:
        return display.html(self._doubles)

    # Operators. The base class turns each of the others into a call of numpy's ufunc.

    __iadd__ = _in_place(np.add)
    __isub__ = _in_place(np.subtract)
    __imul__ = _in_place(np.multiply)
    __itruediv__ = _in_place(np.divide)
    __ipow__ = _in_place(np.power)

    def __eq__(self, other: object) -> Any:
        try:
            return super().__eq__(other)
        except NotANumber:
            return NotImplemented

    def __ne__(self, other: object) -> Any:
        try:
            return super().__ne__(other)
        except NotANumber:
            return NotImplemented

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        numpy_functions.check_ufunc(ufunc, method, options)
        result = numpy_functions.apply_ufunc(ufunc, inputs, _doubles_of)
        if "out" not in options:
            return result if ufunc in numpy_functions.COMPARISONS else _holding(result)
        (out,) = options["out"]
        if not isinstance(out, Float):
            raise TypeError(
                "the result is a Float, and a plain array would go on with it in double; "
                "make the array a Float first, or write a = a + x for a += x"
            )
        np.copyto(out._doubles, result)
        return out

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> Any:
        result = numpy_functions.apply_function(function, args, kwargs, _doubles_of)
        return result if function in numpy_functions.ENQUIRIES else _holding(result)


def _holding(doubles: ArrayLike) -> Float:
    """Wrap values that are System/360 numbers already."""
    number = object.__new__(Float)
    number._doubles = np.asarray(doubles)
    return number


def _doubles_of(operand: Any) -> Floats:
    return operand._doubles if isinstance(operand, Float) else cut_numbers(operand)
