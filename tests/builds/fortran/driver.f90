! Prints the bits of every intermediate for each case that it reads, so that builds with no
! Python beside them can be compared. A case is the arithmetic's code, inner, outer, and the bits
! of TOPI, H1 and RATIO. The currents use every operation:
! sin(x), x*cos(x) + s*sqrt(s)/(s - x - k).
program driver
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use boundary, only: advance, locate, operate, take_sines, sum_rows, finish, tabulate
  use codes, only: add, subtract, multiply, divide, root, step_count, kernel_count, outcome_count
  implicit none (type, external)
  integer :: arithmetic, inner, outer, status
  integer(int64) :: card_bits(3)

  do
    read (*, *, iostat=status) arithmetic, inner, outer, card_bits
    if (status /= 0) exit
    call print_case(transfer(card_bits, [0.0_real64]))
  end do

contains

  subroutine print_case(card)
    real(real64), intent(in) :: card(3)  ! TOPI, H1 and RATIO
    real(real64) :: steps(step_count), kernels(kernel_count, 2*inner), sums(4, outer)
    real(real64) :: outcome(outcome_count), next, zsx(inner + outer, 3)
    real(real64), dimension(inner + outer) :: s, x, cosines, u, v

    call locate(arithmetic, 1, card, inner, outer, zsx, status)
    s = zsx(:, 2)
    x = zsx(:, 3)
    call take_sines(arithmetic, size(x), x, u, cosines, status)
    v = done(subtract, done(subtract, s, x), spread(card(1), 1, size(x)))
    v = done(divide, done(multiply, s, done(root, s, s)), v)
    v = done(add, done(multiply, x, cosines), v)
    call tabulate(arithmetic, card, inner, outer, steps, kernels, status)
    call sum_rows(arithmetic, card, inner, outer, u(:inner), v(:inner), 0, outer, sums, status)
    call finish(arithmetic, card, inner, outer, u(inner + 1:), v(inner + 1:), sums, outcome, status)
    call advance(arithmetic, card(2), next, status)
    write (*, "(z16.16)") transfer([card, steps, u(:inner), v(:inner), transpose(kernels), &
                                    u(inner + 1:), v(inner + 1:), transpose(sums), outcome, next], &
                                   [0_int64])
  end subroutine print_case

  function done(operation, a, b) result(c)
    integer, intent(in) :: operation  ! its code
    real(real64), intent(in) :: a(:), b(:)  ! the operands
    real(real64) :: c(size(a))
    integer :: ignored

    call operate(arithmetic, operation, size(a), a, b, c, ignored)
  end function done

end program driver
