"""Judging each sensor against all the other evidence: its partner, the other heights, the reference, the air.

Every check works alike. Where the evidence gives the right value, it corrects, and says so in an info notice with the
uncertainty that is left and a remedy that undoes it. Where it does not, its notice offers the other reading as a
remedy. The project is assessed under that too, which gives the notice its effect on the energy and its severity.
"""
