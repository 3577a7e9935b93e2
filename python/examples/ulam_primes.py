"""Draw the primes on Ulam's spiral, into ulam.png."""

import planepath as pp

pp.SquareSpiral().plot((-150, -150), (150, 150), mark="primes").save("ulam.png")
