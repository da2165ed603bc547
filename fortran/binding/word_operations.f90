! One System/360 operation on machine words, normalised or not, for hodge.s360.
module word_operations
  use, intrinsic :: iso_fortran_env, only: int32
  use hex_float, only: short_float, is_fault, from_word, to_word, &
                       operator(+), operator(-), operator(*), operator(/)
  use ibm_library, only: sin, cos, ibm_sqrt
  use codes, only: s360, s370, add, subtract, multiply, divide, root, sine, cosine, &
                   done, unknown_code
  implicit none (type, external)
  private
  public :: operate_on_word

contains

  pure subroutine operate_on_word(arithmetic, operation, a, b, word, faulted, status)
    integer, intent(in) :: arithmetic  ! s360 or s370
    integer, intent(in) :: operation  ! add to cosine
    integer(int32), intent(in) :: a, b  ! the operands; a function takes a alone
    integer(int32), intent(out) :: word  ! the result
    integer(int32), intent(out) :: faulted  ! 1 where the machine would interrupt, or else 0
    integer, intent(out) :: status  ! done or unknown_code
    type(short_float) :: x, y

    status = merge(done, unknown_code, arithmetic == s360 .or. arithmetic == s370)
    x = from_word(a)
    y = from_word(b)
    select case (operation)
    case (add)
      y = x + y
    case (subtract)
      y = x - y
    case (multiply)
      y = x*y
    case (divide)
      y = x/y
    case (root)
      y = ibm_sqrt(x, halve_normalises=arithmetic == s370)
    case (sine)
      y = sin(x)
    case (cosine)
      y = cos(x)
    case default
      status = unknown_code
    end select
    word = to_word(y)
    faulted = merge(1, 0, is_fault(y))
  end subroutine operate_on_word

end module word_operations
