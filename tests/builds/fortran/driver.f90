! Prints the bits of every intermediate for each case that it reads, so that builds with no
! Python beside them can be compared. A case is the codes of the arithmetic and the current,
! inner, outer, and the bits of TOPI, H1 and RATIO.
program driver
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use boundary, only: advance, sum_rows, finish, tabulate
  implicit none (type, external)
  integer :: arithmetic, current, inner, outer, status
  integer(int64) :: card_bits(3)

  do
    read (*, *, iostat=status) arithmetic, current, inner, outer, card_bits
    if (status /= 0) exit
    call print_case(transfer(card_bits, [0.0_real64]))
  end do

contains

  subroutine print_case(card)
    real(real64), intent(in) :: card(3)
    real(real64) :: steps(6), sn_cs(2, inner), kernels(15, 2*inner), mult(2, outer)
    real(real64) :: sums(4, outer), values(32), next

    call tabulate(arithmetic, card, current, inner, outer, steps, sn_cs, kernels, mult)
    call sum_rows(arithmetic, card, current, inner, outer, 0, outer, sums)
    call finish(arithmetic, card, current, inner, outer, sums, values)
    call advance(arithmetic, card(2), next)
    write (*, "(z16.16)") transfer([card, steps, transpose(sn_cs), transpose(kernels), &
                                    transpose(mult), transpose(sums), values, next], [0_int64])
  end subroutine print_case

end program driver
