! One System/360 operation on machine words, for hodge.s360.
module word_operations
  use, intrinsic :: iso_fortran_env, only: int32
  use hex_float, only: short_float, is_fault, from_word, to_word, &
                       operator(+), operator(-), operator(*), operator(/)
  use ibm_library, only: sine, cosine, ibm_sqrt
  implicit none (type, external)
  private
  public :: operate_on_words

  ! In the order of _OPERATIONS in s360.py; the square root of s370 comes last.
  integer, parameter :: add = 0, subtract = 1, multiply = 2, divide = 3
  integer, parameter :: take_sine = 4, take_cosine = 5, root_s360 = 6

contains

  elemental subroutine operate_on_words(operation, a, b, word, faulted)
    integer, intent(in) :: operation
    integer(int32), intent(in) :: a, b
    integer(int32), intent(out) :: word, faulted
    type(short_float) :: x

    x = from_word(a)
    select case (operation)
    case (add)
      x = x + from_word(b)
    case (subtract)
      x = x - from_word(b)
    case (multiply)
      x = x*from_word(b)
    case (divide)
      x = x/from_word(b)
    case (take_sine)
      x = sine(x)
    case (take_cosine)
      x = cosine(x)
    case default
      x = ibm_sqrt(x, halve_normalises=operation /= root_s360)
    end select
    word = to_word(x)
    faulted = merge(1, 0, is_fault(x))
  end subroutine operate_on_words

end module word_operations
