! The algorithm's steps, chained into the stages that Python calls. Values cross as
! doubles, which hold every number of every arithmetic exactly.
! card is TOPI, H1 and RATIO; choice is the current's code, inner and outer.
module STAGES
  use, intrinsic :: iso_fortran_env, only: real64
  ! allow(use-all)
  use ARITHMETIC
  use ALGORITHM, only: dipole, kernel_steps, impedance_steps, next_length, set_up, &
                       current_table, kernel, kernel_table, row_sums, reactions, impedance
  implicit none (type, external)
  private
  public :: advance, sum_rows, finish, tabulate

contains

  pure real(real64) function advance(h1)
    real(real64), intent(in) :: h1
    advance = to_double(next_length(from_double(h1)))
  end function advance

  ! Some rows of the inner integral, so that a long job can stop between calls.
  pure subroutine sum_rows(card, choice, first, rows, sums)
    real(real64), intent(in) :: card(3)
    integer, intent(in) :: choice(3), first, rows
    real(real64), intent(out) :: sums(4, rows)
    type(NUMBER) :: sn_cs(2, choice(2)), rf_cf(2, 2*choice(2)), found(4, rows)
    type(dipole) :: p

    p = dipole_of(card, choice)
    call current_table(p, p%dz1, sn_cs)
    call kernel_table(p, rf_cf)
    call row_sums(p, sn_cs, rf_cf, first, first + rows - 1, found)
    sums = to_double(found)
  end subroutine sum_rows

  ! From all the rows to the eight reactions and the steps of the impedance.
  pure subroutine finish(card, choice, sums, values)
    real(real64), intent(in) :: card(3)
    integer, intent(in) :: choice(3)
    real(real64), intent(in) :: sums(4, choice(3))
    real(real64), intent(out) :: values(8 + impedance_steps)
    type(NUMBER) :: multipliers(2, choice(3)), rows(4, choice(3)), total(8)
    type(dipole) :: p

    p = dipole_of(card, choice)
    call current_table(p, p%dz2, multipliers)
    rows = from_double(sums)
    total = reactions(multipliers, rows)
    values = to_double([total, impedance(p, total)])
  end subroutine finish

  ! What the other two stages use and do not return, for a trace.
  pure subroutine tabulate(card, choice, steps, sn_cs, kernels, multipliers)
    real(real64), intent(in) :: card(3)
    integer, intent(in) :: choice(3)
    real(real64), intent(out) :: steps(6), sn_cs(2, choice(2))
    real(real64), intent(out) :: kernels(15, 2*choice(2)), multipliers(2, choice(3))
    type(NUMBER) :: inner_currents(2, choice(2)), outer_currents(2, choice(3))
    type(dipole) :: p
    type(kernel_steps) :: k
    integer :: i

    p = dipole_of(card, choice)
    steps = to_double([p%d, p%dz2, p%dz1, p%dzdz, p%topi2, p%d2])
    call current_table(p, p%dz1, inner_currents)
    call current_table(p, p%dz2, outer_currents)
    sn_cs = to_double(inner_currents)
    multipliers = to_double(outer_currents)
    do i = 1, 2*p%inner
      k = kernel(p, i - 1)
      kernels(:, i) = to_double([k%zmz2, k%dist2, k%dist, k%a1, k%a2, k%a3, k%a4, k%a5, &
                                 k%term2, k%term1, k%topis, k%cosr, k%sinr, k%rf, k%cf])
    end do
  end subroutine tabulate

  pure type(dipole) function dipole_of(card, choice)
    real(real64), intent(in) :: card(3)
    integer, intent(in) :: choice(3)
    dipole_of = set_up(from_double(card(1)), from_double(card(2)), from_double(card(3)), &
                       choice(1), choice(2), choice(3))
  end function dipole_of

end module STAGES
