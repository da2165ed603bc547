! The algorithm's steps, chained into the stages that Python calls, for one arithmetic. Values
! cross as doubles, which hold every number of every arithmetic exactly. boundary.f90 says what
! each stage is for.
module STAGES
  use, intrinsic :: iso_fortran_env, only: real64
  ! allow(use-all)
  use ARITHMETIC
  use ALGORITHM, only: dipole, kernel_steps, lags_together, impedance_steps, next_length, set_up, &
                       positions, kernel, row_sums, reactions, impedance
  use codes, only: add, subtract, multiply, divide, root, done, unknown_code, &
                   step_count, kernel_count, outcome_count
  implicit none (type, external)
  private
  public :: advance, locate, operate, take_sines, sum_rows, finish, tabulate

contains

  pure real(real64) function advance(h1)
    real(real64), intent(in) :: h1  ! a half-length
    advance = to_double(next_length(from_double(h1)))
  end function advance

  pure subroutine locate(lengths, cards, inner, outer, zsx)
    integer, intent(in) :: lengths  ! how many cards
    real(real64), intent(in) :: cards(3, lengths)  ! TOPI, H1 and RATIO of each
    integer, intent(in) :: inner, outer  ! steps in a half-length for z' and for z
    real(real64), intent(out) :: zsx(inner + outer, lengths, 3)  ! z, then s = H1 - z, then TOPI*s
    type(dipole) :: p
    integer :: n

    do n = 1, lengths
      p = dipole_of(cards(:, n), inner, outer)
      call locate_steps(p, p%dz1, inner, zsx(1, n, 1), zsx(1, n, 2), zsx(1, n, 3))
      call locate_steps(p, p%dz2, outer, zsx(inner + 1, n, 1), zsx(inner + 1, n, 2), &
                        zsx(inner + 1, n, 3))
    end do
  end subroutine locate

  pure subroutine locate_steps(p, dz, steps, z, s, x)
    type(dipole), intent(in) :: p  ! one pass
    type(NUMBER), intent(in) :: dz  ! DZ1 or DZ2
    integer, intent(in) :: steps  ! inner or outer
    real(real64), dimension(steps), intent(out) :: z, s, x  ! as in locate
    type(NUMBER) :: from_feed, from_tip, angle
    integer :: i

    do i = 1, steps
      call positions(p, dz, i - 1, from_feed, from_tip, angle)
      z(i) = to_double(from_feed)
      s(i) = to_double(from_tip)
      x(i) = to_double(angle)
    end do
  end subroutine locate_steps

  pure subroutine operate(operation, n, a, b, c, status)
    integer, intent(in) :: operation, n  ! its code, and at how many places
    real(real64), intent(in) :: a(n), b(n)  ! the operands; root takes a alone
    real(real64), intent(out) :: c(n)  ! the results
    integer, intent(out) :: status  ! done or unknown_code

    status = done
    select case (operation)
    case (add)
      c = to_double(from_double(a) + from_double(b))
    case (subtract)
      c = to_double(from_double(a) - from_double(b))
    case (multiply)
      c = to_double(from_double(a)*from_double(b))
    case (divide)
      c = to_double(from_double(a)/from_double(b))
    case (root)
      c = to_double(square_root(from_double(a)))
    case default
      status = unknown_code
    end select
  end subroutine operate

  pure subroutine take_sines(n, x, sines, cosines)
    integer, intent(in) :: n  ! how many places
    real(real64), intent(in) :: x(n)  ! radians
    real(real64), intent(out) :: sines(n), cosines(n)  ! of x
    integer, parameter :: most = 256  ! at a time, so that they stay in the cache
    type(NUMBER), dimension(most) :: angle, sin_x, cos_x
    integer :: first, last, m

    do first = 1, n, most
      last = min(first + most - 1, n)
      m = last - first + 1
      angle(:m) = from_double(x(first:last))
      call sine_and_cosine(angle(:m), sin_x(:m), cos_x(:m))
      sines(first:last) = to_double(sin_x(:m))
      cosines(first:last) = to_double(cos_x(:m))
    end do
  end subroutine take_sines

  pure subroutine sum_rows(card, inner, outer, u, v, first, rows, sums)
    real(real64), intent(in) :: card(3)  ! TOPI, H1 and RATIO
    integer, intent(in) :: inner, outer  ! steps in a half-length for z' and for z
    integer, intent(in) :: first, rows  ! the first row, counted from 0, and how many
    real(real64), intent(in) :: u(inner), v(inner)  ! SN and CS, the currents at the inner steps
    real(real64), intent(out) :: sums(4, rows)  ! RUMN, CUMN, RVMN and CVMN of each
    type(NUMBER) :: sn(inner), cs(inner), found(4, rows)

    sn = from_double(u)
    cs = from_double(v)
    call row_sums(dipole_of(card, inner, outer), sn, cs, first, found)
    sums = to_double(found)
  end subroutine sum_rows

  pure subroutine finish(card, inner, outer, u, v, sums, outcome)
    real(real64), intent(in) :: card(3)  ! TOPI, H1 and RATIO
    integer, intent(in) :: inner, outer  ! steps in a half-length for z' and for z
    real(real64), intent(in) :: u(outer), v(outer)  ! XMMULT and XNMULT, the currents at the rows
    real(real64), intent(in) :: sums(4, outer)  ! from sum_rows
    real(real64), intent(out) :: outcome(outcome_count)  ! RUM to CVN, and FIU to REACT
    type(NUMBER) :: xmmult(outer), xnmult(outer), rows(4, outer), total(8), steps(impedance_steps)

    xmmult = from_double(u)
    xnmult = from_double(v)
    rows = from_double(sums)
    total = reactions(xmmult, xnmult, rows)
    ! The first row is at the feed.
    steps = impedance(dipole_of(card, inner, outer), xmmult(1), xnmult(1), total)
    outcome = to_double([total, steps])
  end subroutine finish

  pure subroutine tabulate(card, inner, outer, steps, kernels)
    real(real64), intent(in) :: card(3)  ! TOPI, H1 and RATIO
    integer, intent(in) :: inner, outer  ! steps in a half-length for z' and for z
    real(real64), intent(out) :: steps(step_count)  ! D to D2
    real(real64), intent(out) :: kernels(kernel_count, 0:2*inner - 1)  ! ZMZ2 to CF, at each lag
    type(dipole) :: p
    type(kernel_steps) :: k
    integer :: lag, i

    p = dipole_of(card, inner, outer)
    steps = to_double([p%d, p%dz2, p%dz1, p%dzdz, p%topi2, p%d2])
    do lag = 0, 2*inner - 1
      i = modulo(lag, lags_together) + 1
      if (i == 1) call kernel(p, lag, k)
      kernels(:, lag) = to_double([k%zmz2(i), k%dist2(i), k%dist(i), k%a1(i), k%a2(i), k%a3(i), &
                                   k%a4(i), k%a5(i), k%term2(i), k%term1(i), k%topis(i), &
                                   k%cosr(i), k%sinr(i), k%rf(i), k%cf(i)])
    end do
  end subroutine tabulate

  pure type(dipole) function dipole_of(card, inner, outer)
    real(real64), intent(in) :: card(3)  ! TOPI, H1 and RATIO
    integer, intent(in) :: inner, outer  ! steps in a half-length for z' and for z
    dipole_of = set_up(from_double(card(1)), from_double(card(2)), from_double(card(3)), &
                       inner, outer)
  end function dipole_of

end module STAGES
