! All that f2py wraps: one length of the job, and the System/360's operations on words. Python
! checks every size first. A value that overflowed, or has none, comes back as NaN or infinity.
module boundary
  use, intrinsic :: iso_fortran_env, only: int32, real64
  use codes, only: s360, s370, ieee32, ieee64, tai, harrington, storer, own
  use codes, only: done, unknown_code, constant_count, outcome_count
  implicit none (type, external)
  private
  public :: one_length, operate_on_words

contains

  ! Chooses the arithmetic. algorithm.F90 explains the other arguments.
  pure subroutine one_length(arithmetic, card, inner, outer, currents, own_inner, own_outer, &
                             first_row, last_row, earlier, outcome, tracing, &
                             constant_trace, current_trace, kernel_trace, row_trace, status)
    !f2py threadsafe
    use algorithm_s360, only: in_s360 => one_length
    use algorithm_s370, only: in_s370 => one_length
    use algorithm_ieee32, only: in_ieee32 => one_length
    use algorithm_ieee64, only: in_ieee64 => one_length
    integer, intent(in) :: arithmetic  ! its code
    real(real64), intent(in) :: card(3)
    integer, intent(in) :: inner, outer, currents
    real(real64), intent(in) :: own_inner(2, *), own_outer(2, *)
    integer, intent(in) :: first_row, last_row
    real(real64), intent(in) :: earlier(8)
    real(real64), intent(out) :: outcome(outcome_count)
    logical, intent(in) :: tracing
    real(real64), intent(inout) :: constant_trace(constant_count)
    real(real64), intent(inout) :: current_trace(2, *), kernel_trace(15, *), row_trace(6, *)
    integer, intent(out) :: status  ! done or unknown_code
    procedure(in_s360), pointer :: chosen

    status = unknown_code
    if (all(currents /= [tai, harrington, storer, own])) return
    select case (arithmetic)
    case (s360)
      chosen => in_s360
    case (s370)
      chosen => in_s370
    case (ieee32)
      chosen => in_ieee32
    case (ieee64)
      chosen => in_ieee64
    case default
      return
    end select
    status = done
    call chosen(card, inner, outer, currents, own_inner, own_outer, first_row, last_row, earlier, &
                outcome, tracing, constant_trace, current_trace, kernel_trace, row_trace)
  end subroutine one_length

  ! One System/360 operation on many words.
  pure subroutine operate_on_words(arithmetic, operation, n, a, b, words, faults, status)
    !f2py threadsafe
    !f2py intent(hide) n
    use word_operations, only: operate_on_word
    integer, intent(in) :: arithmetic  ! s360 or s370
    integer, intent(in) :: operation  ! its code, from codes.f90
    integer, intent(in) :: n  ! how many words
    integer(int32), intent(in) :: a(n), b(n)  ! the operands; a function takes a alone
    integer(int32), intent(out) :: words(n)  ! the results
    integer(int32), intent(out) :: faults(n)  ! 1 where the machine would interrupt, or else 0
    integer, intent(out) :: status  ! done or unknown_code
    integer :: i

    status = done
    do i = 1, n
      call operate_on_word(arithmetic, operation, a(i), b(i), words(i), faults(i), status)
    end do
  end subroutine operate_on_words

end module boundary
