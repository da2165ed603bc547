! Prints the bits of every intermediate for each case that it reads, so that builds with no
! Python beside them can be compared. A case is the codes of the arithmetic and of the currents,
! inner, outer, and the bits of TOPI, H1 and RATIO.
program driver
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use boundary, only: one_length
  use codes, only: constant_count, outcome_count
  implicit none (type, external)
  integer :: arithmetic, currents, inner, outer, status
  integer(int64) :: card_bits(3)

  do
    read (*, *, iostat=status) arithmetic, currents, inner, outer, card_bits
    if (status /= 0) exit
    call print_case(transfer(card_bits, [0.0_real64]))
  end do

contains

  subroutine print_case(card)
    real(real64), intent(in) :: card(3)  ! TOPI, H1 and RATIO
    real(real64), parameter :: no_table(2, 1) = 0, no_rows_yet(8) = 0
    real(real64) :: constant_trace(constant_count), outcome(outcome_count)
    real(real64) :: current_trace(2, inner), kernel_trace(15, 2*inner), row_trace(6, outer)

    call one_length(arithmetic, card, inner, outer, currents, no_table, no_table, 1, outer, &
                    no_rows_yet, outcome, .true., constant_trace, current_trace, kernel_trace, &
                    row_trace, status)
    write (*, "(z16.16)") transfer([card, constant_trace, transpose(current_trace), &
                                    transpose(kernel_trace), transpose(row_trace), outcome], &
                                   [0_int64])
  end subroutine print_case

end program driver
