"""NEC-2 decks, with the additions of 4nec2: cards, their geometry, and their meaning.

A *wire* is what one GW card makes. A *chain* is the wires that meet end to end. A chain that fits
the model is an *element*; its `Path` is its corners as typed, and its `Shape` is the symmetric
element nearest to them. A *node* is a chain's number in the network of sources and lines.

A deck passes through the modules in this order, and each tells `findings` what is wrong:

1. `cards` reads each line, with `columns`, `padding`, `fields` and `symbols`.
2. `program` keeps the cards that are in force, and `structure` makes their wires.
3. `elements` joins the wires with `chains`, and lays them out with `shapes` and `fitting`.
4. `feeds` and `loads` put the other cards on the elements, at the segments that `ports` finds.
5. `sweeps` lists the frequencies, and `deck` returns the whole.
"""
