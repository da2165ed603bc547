! The codes of the trial currents, in the order of CURRENTS in settings.py.
module trial_currents
  implicit none (type, external)
  private
  integer, parameter, public :: tai = 0, harrington = 1, storer = 2
end module trial_currents
