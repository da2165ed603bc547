"""NEC-2 decks, with the additions of 4nec2: cards, their geometry, and their meaning."""
