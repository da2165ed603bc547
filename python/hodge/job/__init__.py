"""The thin wrapper: a deck, the loop over its lengths, the result and its printout."""
