HALF_PLACED_PAIR = """
[lens]
projection = "equisolid"
[[photos]]
file = "A.jpg"
position = [1, 2, 1.5]
[[photos]]
file = "B.jpg"
"""
