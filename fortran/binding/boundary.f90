! All that f2py wraps: each of stages.F90's stages with the arithmetic as an argument, and the
! System/360's operations on words. The Python wrapper checks every size first. A value that
! overflowed, or has none, comes back as a NaN or an infinity.
module boundary
  use, intrinsic :: iso_fortran_env, only: int32, real64
  use codes, only: s360, s370, ieee32, ieee64, done, unknown_code, &
                   step_count, kernel_count, outcome_count
  implicit none (type, external)
  private
  public :: advance, locate, operate, take_sines, sum_rows, finish, tabulate, operate_on_words

contains

  ! The step of the loop over lengths.
  pure subroutine advance(arithmetic, h1, next, status)
    use stages_s360, only: in_s360 => advance
    use stages_s370, only: in_s370 => advance
    use stages_ieee32, only: in_ieee32 => advance
    use stages_ieee64, only: in_ieee64 => advance
    integer, intent(in) :: arithmetic  ! its code
    real(real64), intent(in) :: h1  ! a half-length
    real(real64), intent(out) :: next  ! H1 + 0.05
    integer, intent(out) :: status  ! done or unknown_code

    status = done
    select case (arithmetic)
    case (s360)
      next = in_s360(h1)
    case (s370)
      next = in_s370(h1)
    case (ieee32)
      next = in_ieee32(h1)
    case (ieee64)
      next = in_ieee64(h1)
    case default
      status = unknown_code
    end select
  end subroutine advance

  ! Where the trial currents are wanted: at the inner steps, and then at the outer.
  pure subroutine locate(arithmetic, lengths, cards, inner, outer, zsx, status)
    !f2py threadsafe
    !f2py intent(hide) lengths
    use stages_s360, only: in_s360 => locate
    use stages_s370, only: in_s370 => locate
    use stages_ieee32, only: in_ieee32 => locate
    use stages_ieee64, only: in_ieee64 => locate
    integer, intent(in) :: arithmetic  ! its code
    integer, intent(in) :: lengths  ! how many cards
    real(real64), intent(in) :: cards(3, lengths)  ! TOPI, H1 and RATIO of each
    integer, intent(in) :: inner, outer  ! steps in a half-length for z' and for z
    ! z, the distance from the feed; then s = H1 - z; then x = TOPI*s
    real(real64), intent(out) :: zsx(inner + outer, lengths, 3)
    integer, intent(out) :: status  ! done or unknown_code

    status = done
    select case (arithmetic)
    case (s360)
      call in_s360(lengths, cards, inner, outer, zsx)
    case (s370)
      call in_s370(lengths, cards, inner, outer, zsx)
    case (ieee32)
      call in_ieee32(lengths, cards, inner, outer, zsx)
    case (ieee64)
      call in_ieee64(lengths, cards, inner, outer, zsx)
    case default
      status = unknown_code
    end select
  end subroutine locate

  ! One operation of a trial current's expression, at many places.
  pure subroutine operate(arithmetic, operation, n, a, b, c, status)
    !f2py threadsafe
    !f2py intent(hide) n
    use stages_s360, only: in_s360 => operate
    use stages_s370, only: in_s370 => operate
    use stages_ieee32, only: in_ieee32 => operate
    use stages_ieee64, only: in_ieee64 => operate
    integer, intent(in) :: arithmetic  ! its code
    integer, intent(in) :: operation  ! add, subtract, multiply, divide or root
    integer, intent(in) :: n  ! how many places
    real(real64), intent(in) :: a(n), b(n)  ! the operands; root takes a alone
    real(real64), intent(out) :: c(n)  ! the results
    integer, intent(out) :: status  ! done or unknown_code

    select case (arithmetic)
    case (s360)
      call in_s360(operation, n, a, b, c, status)
    case (s370)
      call in_s370(operation, n, a, b, c, status)
    case (ieee32)
      call in_ieee32(operation, n, a, b, c, status)
    case (ieee64)
      call in_ieee64(operation, n, a, b, c, status)
    case default
      status = unknown_code
    end select
  end subroutine operate

  ! SIN and COS for such an expression.
  pure subroutine take_sines(arithmetic, n, x, sines, cosines, status)
    !f2py threadsafe
    !f2py intent(hide) n
    use stages_s360, only: in_s360 => take_sines
    use stages_s370, only: in_s370 => take_sines
    use stages_ieee32, only: in_ieee32 => take_sines
    use stages_ieee64, only: in_ieee64 => take_sines
    integer, intent(in) :: arithmetic  ! its code
    integer, intent(in) :: n  ! how many places
    real(real64), intent(in) :: x(n)  ! radians
    real(real64), intent(out) :: sines(n), cosines(n)  ! of x
    integer, intent(out) :: status  ! done or unknown_code

    status = done
    select case (arithmetic)
    case (s360)
      call in_s360(n, x, sines, cosines)
    case (s370)
      call in_s370(n, x, sines, cosines)
    case (ieee32)
      call in_ieee32(n, x, sines, cosines)
    case (ieee64)
      call in_ieee64(n, x, sines, cosines)
    case default
      status = unknown_code
    end select
  end subroutine take_sines

  ! Some rows of the inner integral, so that a long job can stop between calls.
  pure subroutine sum_rows(arithmetic, card, inner, outer, u, v, first, rows, sums, status)
    !f2py threadsafe
    !f2py intent(hide) inner
    use stages_s360, only: in_s360 => sum_rows
    use stages_s370, only: in_s370 => sum_rows
    use stages_ieee32, only: in_ieee32 => sum_rows
    use stages_ieee64, only: in_ieee64 => sum_rows
    integer, intent(in) :: arithmetic  ! its code
    real(real64), intent(in) :: card(3)  ! TOPI, H1 and RATIO
    integer, intent(in) :: inner, outer  ! steps in a half-length for z' and for z
    real(real64), intent(in) :: u(inner), v(inner)  ! SN and CS, the currents at the inner steps
    integer, intent(in) :: first, rows  ! the first row, counted from 0, and how many
    real(real64), intent(out) :: sums(4, rows)  ! RUMN, CUMN, RVMN and CVMN of each
    integer, intent(out) :: status  ! done or unknown_code

    status = done
    select case (arithmetic)
    case (s360)
      call in_s360(card, inner, outer, u, v, first, rows, sums)
    case (s370)
      call in_s370(card, inner, outer, u, v, first, rows, sums)
    case (ieee32)
      call in_ieee32(card, inner, outer, u, v, first, rows, sums)
    case (ieee64)
      call in_ieee64(card, inner, outer, u, v, first, rows, sums)
    case default
      status = unknown_code
    end select
  end subroutine sum_rows

  ! From all the rows to the impedance.
  pure subroutine finish(arithmetic, card, inner, outer, u, v, sums, outcome, status)
    !f2py threadsafe
    !f2py intent(hide) outer
    use stages_s360, only: in_s360 => finish
    use stages_s370, only: in_s370 => finish
    use stages_ieee32, only: in_ieee32 => finish
    use stages_ieee64, only: in_ieee64 => finish
    integer, intent(in) :: arithmetic  ! its code
    real(real64), intent(in) :: card(3)  ! TOPI, H1 and RATIO
    integer, intent(in) :: inner, outer  ! steps in a half-length for z' and for z
    real(real64), intent(in) :: u(outer), v(outer)  ! XMMULT and XNMULT, the currents at the rows
    real(real64), intent(in) :: sums(4, outer)  ! from sum_rows
    real(real64), intent(out) :: outcome(outcome_count)  ! RUM to CVN, and FIU to REACT
    integer, intent(out) :: status  ! done or unknown_code

    status = done
    select case (arithmetic)
    case (s360)
      call in_s360(card, inner, outer, u, v, sums, outcome)
    case (s370)
      call in_s370(card, inner, outer, u, v, sums, outcome)
    case (ieee32)
      call in_ieee32(card, inner, outer, u, v, sums, outcome)
    case (ieee64)
      call in_ieee64(card, inner, outer, u, v, sums, outcome)
    case default
      status = unknown_code
    end select
  end subroutine finish

  ! What the other stages use and do not return, for a trace.
  pure subroutine tabulate(arithmetic, card, inner, outer, steps, kernels, status)
    !f2py threadsafe
    use stages_s360, only: in_s360 => tabulate
    use stages_s370, only: in_s370 => tabulate
    use stages_ieee32, only: in_ieee32 => tabulate
    use stages_ieee64, only: in_ieee64 => tabulate
    integer, intent(in) :: arithmetic  ! its code
    real(real64), intent(in) :: card(3)  ! TOPI, H1 and RATIO
    integer, intent(in) :: inner, outer  ! steps in a half-length for z' and for z
    real(real64), intent(out) :: steps(step_count)  ! D to D2
    real(real64), intent(out) :: kernels(kernel_count, 2*inner)  ! ZMZ2 to CF, at each lag
    integer, intent(out) :: status  ! done or unknown_code

    status = done
    select case (arithmetic)
    case (s360)
      call in_s360(card, inner, outer, steps, kernels)
    case (s370)
      call in_s370(card, inner, outer, steps, kernels)
    case (ieee32)
      call in_ieee32(card, inner, outer, steps, kernels)
    case (ieee64)
      call in_ieee64(card, inner, outer, steps, kernels)
    case default
      status = unknown_code
    end select
  end subroutine tabulate

  ! One System/360 operation on many words.
  pure subroutine operate_on_words(arithmetic, operation, n, a, b, words, faults, status)
    !f2py threadsafe
    !f2py intent(hide) n
    use word_operations, only: operate_on_word
    integer, intent(in) :: arithmetic  ! s360 or s370
    integer, intent(in) :: operation  ! add to cosine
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
