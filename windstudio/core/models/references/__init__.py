"""The long series: its clock, its steadiness, its period, and several of them as one."""
