! All that f2py sees: stages.F90 with the arithmetic as an argument, and the
! System/360 operations on words. The Python wrapper checks every input first.
module boundary
  use, intrinsic :: iso_fortran_env, only: int32, real64
  use stages_s360, only: advance_s360 => advance, sum_rows_s360 => sum_rows, &
    finish_s360 => finish, tabulate_s360 => tabulate
  use stages_s370, only: advance_s370 => advance, sum_rows_s370 => sum_rows, &
    finish_s370 => finish, tabulate_s370 => tabulate
  use stages_ieee32, only: advance_ieee32 => advance, sum_rows_ieee32 => sum_rows, &
    finish_ieee32 => finish, tabulate_ieee32 => tabulate
  use stages_ieee64, only: advance_ieee64 => advance, sum_rows_ieee64 => sum_rows, &
    finish_ieee64 => finish, tabulate_ieee64 => tabulate
  implicit none (type, external)
  private
  public :: advance, sum_rows, finish, tabulate, operate

  ! In the order of ARITHMETICS in settings.py; ieee64 comes last.
  integer, parameter :: s360 = 0, s370 = 1, ieee32 = 2

contains

  pure subroutine advance(arithmetic, h1, next)
    integer, intent(in) :: arithmetic
    real(real64), intent(in) :: h1
    real(real64), intent(out) :: next

    select case (arithmetic)
    case (s360)
      next = advance_s360(h1)
    case (s370)
      next = advance_s370(h1)
    case (ieee32)
      next = advance_ieee32(h1)
    case default
      next = advance_ieee64(h1)
    end select
  end subroutine advance

  pure subroutine sum_rows(arithmetic, card, current, inner, outer, first, rows, sums)
    !f2py threadsafe
    integer, intent(in) :: arithmetic, current, inner, outer, first, rows
    real(real64), intent(in) :: card(3)
    real(real64), intent(out) :: sums(4, rows)

    select case (arithmetic)
    case (s360)
      call sum_rows_s360(card, [current, inner, outer], first, rows, sums)
    case (s370)
      call sum_rows_s370(card, [current, inner, outer], first, rows, sums)
    case (ieee32)
      call sum_rows_ieee32(card, [current, inner, outer], first, rows, sums)
    case default
      call sum_rows_ieee64(card, [current, inner, outer], first, rows, sums)
    end select
  end subroutine sum_rows

  pure subroutine finish(arithmetic, card, current, inner, outer, sums, values)
    !f2py threadsafe
    !f2py intent(hide) outer
    integer, intent(in) :: arithmetic, current, inner, outer
    real(real64), intent(in) :: card(3), sums(4, outer)
    real(real64), intent(out) :: values(32)

    select case (arithmetic)
    case (s360)
      call finish_s360(card, [current, inner, outer], sums, values)
    case (s370)
      call finish_s370(card, [current, inner, outer], sums, values)
    case (ieee32)
      call finish_ieee32(card, [current, inner, outer], sums, values)
    case default
      call finish_ieee64(card, [current, inner, outer], sums, values)
    end select
  end subroutine finish

  pure subroutine tabulate(arithmetic, card, current, inner, outer, steps, sn_cs, kernels, mult)
    !f2py threadsafe
    integer, intent(in) :: arithmetic, current, inner, outer
    real(real64), intent(in) :: card(3)
    real(real64), intent(out) :: steps(6), sn_cs(2, inner), kernels(15, 2*inner), mult(2, outer)

    select case (arithmetic)
    case (s360)
      call tabulate_s360(card, [current, inner, outer], steps, sn_cs, kernels, mult)
    case (s370)
      call tabulate_s370(card, [current, inner, outer], steps, sn_cs, kernels, mult)
    case (ieee32)
      call tabulate_ieee32(card, [current, inner, outer], steps, sn_cs, kernels, mult)
    case default
      call tabulate_ieee64(card, [current, inner, outer], steps, sn_cs, kernels, mult)
    end select
  end subroutine tabulate

  pure subroutine operate(operation, n, a, b, words, faults)
    !f2py threadsafe
    !f2py intent(hide) n
    use word_operations, only: operate_on_words
    integer, intent(in) :: operation, n
    integer(int32), intent(in) :: a(n), b(n)
    integer(int32), intent(out) :: words(n), faults(n)

    call operate_on_words(operation, a, b, words, faults)
  end subroutine operate

end module boundary
