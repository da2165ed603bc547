! The algorithm's steps, chained into the stages that Python calls, for one arithmetic. Values
! cross as doubles, which hold every number of every arithmetic exactly. boundary.f90 says what
! each stage does, and explains each argument where it declares it.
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
    real(real64), intent(in) :: h1
    advance = to_double(next_length(from_double(h1)))
  end function advance

  pure subroutine locate(cards, inner, outer, z, s, x)
    real(real64), intent(in) :: cards(:, :)
    integer, intent(in) :: inner, outer
    real(real64), dimension(0:inner + outer - 1, size(cards, 2)), intent(out) :: z, s, x
    type(dipole) :: p
    integer :: n

    do n = 1, size(cards, 2)
      p = dipole_of(cards(:, n), inner, outer)
      call locate_steps(p, p%dz1, inner, z(:inner - 1, n), s(:inner - 1, n), x(:inner - 1, n))
      call locate_steps(p, p%dz2, outer, z(inner:, n), s(inner:, n), x(inner:, n))
    end do
  end subroutine locate

  pure subroutine locate_steps(p, dz, steps, z, s, x)
    type(dipole), intent(in) :: p
    type(NUMBER), intent(in) :: dz
    integer, intent(in) :: steps
    real(real64), dimension(steps), intent(out) :: z, s, x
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
    integer, intent(in) :: operation, n
    real(real64), intent(in) :: a(n), b(n)
    real(real64), intent(out) :: c(n)
    integer, intent(out) :: status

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
    integer, intent(in) :: n
    real(real64), intent(in) :: x(n)
    real(real64), intent(out) :: sines(n), cosines(n)
    type(NUMBER), dimension(n) :: angle, sin_x, cos_x

    angle = from_double(x)
    call sine_and_cosine(angle, sin_x, cos_x)
    sines = to_double(sin_x)
    cosines = to_double(cos_x)
  end subroutine take_sines

  pure subroutine sum_rows(card, inner, outer, u, v, first, rows, sums)
    real(real64), intent(in) :: card(3)
    integer, intent(in) :: inner, outer, first, rows
    real(real64), intent(in) :: u(inner), v(inner)
    real(real64), intent(out) :: sums(4, rows)
    type(NUMBER) :: sn(inner), cs(inner), found(4, rows)

    sn = from_double(u)
    cs = from_double(v)
    call row_sums(dipole_of(card, inner, outer), sn, cs, first, found)
    sums = to_double(found)
  end subroutine sum_rows

  pure subroutine finish(card, inner, outer, u, v, sums, outcome)
    real(real64), intent(in) :: card(3)
    integer, intent(in) :: inner, outer
    real(real64), intent(in) :: u(outer), v(outer), sums(4, outer)
    real(real64), intent(out) :: outcome(outcome_count)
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
    real(real64), intent(in) :: card(3)
    integer, intent(in) :: inner, outer
    real(real64), intent(out) :: steps(step_count), kernels(kernel_count, 0:2*inner - 1)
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
    real(real64), intent(in) :: card(3)
    integer, intent(in) :: inner, outer
    dipole_of = set_up(from_double(card(1)), from_double(card(2)), from_double(card(3)), &
                       inner, outer)
  end function dipole_of

end module STAGES
