"""Text in and out: files, numbers, units, expressions and tables. It knows no physics."""
