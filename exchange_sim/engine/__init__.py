"""The market's rules, as a pure state machine.

One idea lets every rule be written once for both sides. A price is held as a *rank*: the price for
a buy, and its negative for a sell. On either side a higher rank is then more aggressive, "one buffer
further" is an addition, and an order reaches a contra price when the two ranks add up to zero or more.
"""
