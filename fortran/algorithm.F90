! Hodge's algorithm (1967, Appendix A), with the listing's names and its order of
! operations. port.F90 includes this once for each ARITHMETIC, whose type is NUMBER.
! Fortran may regroup a + b + c, so parentheses spell out left to right.
module ALGORITHM
  ! allow(use-all)
  use ARITHMETIC
  use trial_currents, only: harrington, storer
  implicit none (type, external)
  private
  public :: dipole, kernel_steps, impedance_steps
  public :: next_length, set_up, current_table, kernel, kernel_table
  public :: row_sums, reactions, impedance

  ! How many values impedance returns. variables.py names them.
  integer, parameter :: impedance_steps = 24
  ! How many rows are summed side by side.
  integer, parameter :: together = 5

  ! H2 is H1, and the currents m and n are u and v, so each stands once here.
  type :: dipole
    integer :: current, inner, outer
    type(NUMBER) :: topi, h1, d, dz2, dz1, dzdz, topi2, d2
  end type dipole

  type :: kernel_steps
    type(NUMBER) :: zmz2, dist2, dist, a1, a2, a3, a4, a5, term2, term1, topis, cosr, sinr, rf, cf
  end type kernel_steps

contains

  ! The literals 0.05, 0.02 and 0.002. Each compiler cuts or rounds a literal just
  ! as its arithmetic cuts or rounds a quotient.
  elemental type(NUMBER) function one_over(n)
    integer, intent(in) :: n
    one_over = whole(1)/whole(n)
  end function one_over

  elemental type(NUMBER) function next_length(h1)
    type(NUMBER), intent(in) :: h1
    next_length = h1 + one_over(20)
  end function next_length

  pure type(dipole) function set_up(topi, h1, ratio, current, inner, outer) result(p)
    type(NUMBER), intent(in) :: topi, h1, ratio
    integer, intent(in) :: current, inner, outer

    p%current = current
    p%inner = inner
    p%outer = outer
    p%topi = topi
    p%h1 = h1
    p%d = h1/ratio
    p%dz2 = one_over(outer)*h1
    p%dz1 = one_over(inner)*h1
    p%dzdz = p%dz1*p%dz2
    p%topi2 = topi*topi
    p%d2 = p%d*p%d
  end function set_up

  ! The two trial currents, at a distance from the tip.
  pure function currents(p, from_tip) result(uv)
    type(dipole), intent(in) :: p
    type(NUMBER), intent(in) :: from_tip
    type(NUMBER) :: uv(2), xz

    xz = p%topi*from_tip
    select case (p%current)
    case (harrington)  ! equation 3.31
      uv = [sine(xz), from_tip]
    case (storer)  ! equation 3.27
      uv = [sine(xz), whole(1) - cosine(xz)]
    case default  ! Tai's, equation 3.29
      uv = [sine(xz), xz*cosine(xz)]
    end select
  end function currents

  ! The currents from the feed outward: SN and CS by DZ1, or XMMULT and XNMULT by DZ2.
  pure subroutine current_table(p, dz, table)
    type(dipole), intent(in) :: p
    type(NUMBER), intent(in) :: dz
    type(NUMBER), intent(out) :: table(:, :)
    integer :: i

    do i = 1, size(table, 2)
      table(:, i) = currents(p, p%h1 - whole(i - 1)*dz)
    end do
  end subroutine current_table

  ! Equations 3.15 and 3.16 at z - z' = lag * DZ1. RF is F1 and CF is F2.
  pure type(kernel_steps) function kernel(p, lag) result(k)
    type(dipole), intent(in) :: p
    integer, intent(in) :: lag
    type(NUMBER) :: z1

    z1 = whole(lag)*p%dz1
    k%zmz2 = z1*z1
    k%dist2 = k%zmz2 + p%d2
    k%dist = square_root(k%dist2)
    k%a1 = whole(1)/k%dist2
    k%a2 = k%zmz2*k%a1
    k%a3 = whole(3)*k%a2
    k%a4 = k%a3/k%dist2
    k%a5 = p%topi2*k%a2
    k%term2 = (((k%a5 - p%topi2) + k%a1) - k%a4)/k%dist
    k%term1 = (p%topi*k%a1)*(k%a3 - whole(1))
    k%topis = p%topi*k%dist
    k%cosr = cosine(k%topis)
    k%sinr = sine(k%topis)
    k%rf = k%cosr*k%term1 + k%sinr*k%term2
    k%cf = k%cosr*k%term2 - k%sinr*k%term1
  end function kernel

  ! Chapter V: the kernel depends on z - z' alone, so one table serves every row.
  pure subroutine kernel_table(p, rf_cf)
    type(dipole), intent(in) :: p
    type(NUMBER), intent(out) :: rf_cf(2, 0:2*p%inner - 1)
    type(kernel_steps) :: k
    integer :: lag

    do lag = 0, 2*p%inner - 1
      k = kernel(p, lag)
      rf_cf(:, lag) = [k%rf, k%cf]
    end do
  end subroutine kernel_table

  ! Equation 5.11, the inner integrals RUMN, CUMN, RVMN and CVMN of rows first to last.
  pure subroutine row_sums(p, sn_cs, rf_cf, first, last, sums)
    type(dipole), intent(in) :: p
    type(NUMBER), intent(in) :: sn_cs(2, 0:p%inner - 1), rf_cf(2, 0:2*p%inner - 1)
    integer, intent(in) :: first, last
    type(NUMBER), intent(out) :: sums(4, first:last)
    real(wp) :: uuvv(4, -2*p%inner:2*p%inner), rcrc(4, 0:2*p%inner - 1), u, v, rf, cf
    type(NUMBER) :: group(4, together)
    integer :: i, row, rows

    ! The four sums advance as one vector: RF, CF, RF, CF times u, u, v, v. Where the listing
    ! jumps at a tip, this table goes on with zeros, and adding a zero changes no bit.
    uuvv = 0
    do i = 0, p%inner - 1
      u = operand(sn_cs(1, i))
      v = operand(sn_cs(2, i))
      uuvv(:, i) = [u, u, v, v]
      uuvv(:, -i) = [u, u, v, v]
    end do
    do i = 0, 2*p%inner - 1
      rf = operand(rf_cf(1, i))
      cf = operand(rf_cf(2, i))
      rcrc(:, i) = [rf, cf, rf, cf]
    end do
    do row = first, last, together
      rows = min(together, last - row + 1)
      ! A short last group repeats its last row.
      call group_sums(p%inner, rcrc, uuvv, &
                      [(min(row + i, last)*(p%inner/p%outer), i = 0, together - 1)], group)
      sums(:, row:row + rows - 1) = group(:, :rows)
    end do
  end subroutine row_sums

  ! The listing finishes one row before the next. Here the rows at z advance together, a
  ! lag at a time: each sum keeps its order, and no addition waits for the one before.
  pure subroutine group_sums(inner, rcrc, uuvv, z, group)
    integer, intent(in) :: inner, z(together)
    real(wp), intent(in) :: rcrc(4, 0:2*inner - 1), uuvv(4, -2*inner:2*inner)
    type(NUMBER), intent(out) :: group(4, together)
    real(wp) :: ux, vx
    integer :: lag, k

    group = whole(0)
    do k = 1, together
      call add_products(group(:, k), rcrc(:, 0), uuvv(:, z(k)))
    end do
    ! Both ways from z, as far as the upper tip.
    do lag = 1, inner - z(1) - 1
      !GCC$ unroll 5
      do k = 1, together
        ux = plus(uuvv(1, z(k) + lag), uuvv(1, z(k) - lag))
        vx = plus(uuvv(4, z(k) + lag), uuvv(4, z(k) - lag))
        call add_products(group(:, k), rcrc(:, lag), [ux, ux, vx, vx])
      end do
    end do
    ! Then on to the lower tip.
    do lag = inner - z(1), inner + z(together) - 1
      !GCC$ unroll 5
      do k = 1, together
        call add_products(group(:, k), rcrc(:, lag), uuvv(:, z(k) - lag))
      end do
    end do
  end subroutine group_sums

  ! Equation 5.10, the outer integrals RUM, CUM, RUN, CUN, RVM, CVM, RVN and CVN.
  pure function reactions(multipliers, sums) result(total)
    type(NUMBER), intent(in) :: multipliers(:, :), sums(:, :)
    type(NUMBER) :: total(8), row(4)
    integer :: k

    total = whole(0)
    do k = 1, size(sums, 2)
      row = sums(:, k)
      if (k == 1) row = row*one_over(2)
      associate (xmmult => multipliers(1, k), xnmult => multipliers(2, k))
        total = total + [xmmult*row(1:2), xnmult*row(1:2), xmmult*row(3:4), xnmult*row(3:4)]
      end associate
    end do
  end function reactions

  ! Equations 4.1 to 4.8: every step, ending with RESIST and REACT.
  pure function impedance(p, total) result(steps)
    type(dipole), intent(in) :: p
    type(NUMBER), intent(in) :: total(8)
    type(NUMBER) :: steps(impedance_steps), feed(2), fivim, fiuim, fivin, fiuin
    type(NUMBER) :: rnum1, cnum1, rnum2, cnum2, rnum, cnum, rden, cden, rden2, cden2
    type(NUMBER) :: denom, b1, rrrr, b2, compl, factor

    feed = currents(p, p%h1)
    associate (fiu => feed(1), fiv => feed(2), &
               rum => total(1), cum => total(2), run => total(3), cun => total(4), &
               rvm => total(5), cvm => total(6), rvn => total(7), cvn => total(8))
      fivim = fiv*fiu
      fiuim = fiu*fiu
      fivin = fiv*fiv
      fiuin = fiu*fiv
      rnum1 = rum*rvn - cum*cvn
      cnum1 = rum*cvn + rvn*cum
      rnum2 = run*rvm - cun*cvm
      cnum2 = run*cvm + rvm*cun
      rnum = rnum1 - rnum2
      cnum = cnum1 - cnum2
      rden = ((fivim*run - fiuim*rvn) - fivin*rum) + fiuin*rvm
      cden = ((fivim*cun - fiuim*cvn) - fivin*cum) + fiuin*cvm
    end associate
    rden2 = rden*rden
    cden2 = cden*cden
    denom = rden2 + cden2
    b1 = rnum*rden + cnum*cden
    rrrr = b1/denom
    b2 = rden*cnum - rnum*cden
    compl = b2/denom
    factor = (whole(60)*p%dzdz)/p%topi
    steps = [feed, fivim, fiuim, fivin, fiuin, rnum1, cnum1, rnum2, cnum2, rnum, cnum, &
             rden, cden, rden2, cden2, denom, b1, rrrr, b2, compl, factor, &
             factor*rrrr, factor*compl]
  end function impedance

end module ALGORITHM
