# The example town's made-up building code: the chance of each feature, where the register leaves it blank.
# It replaces the built-in history. A later rule overrides an earlier one.
format_version: 1
code_history:
  # Before 1946: one open stair, masonry walls, and hardly any sprinklers or closers.
  - { built_to: 1945, sprinklers: 0.02, door_closers: 0.2, open_stair: 0.7, single_stair: 0.9, combustible_wall: 0.01 }
  # Enclosed stairs and self-closers became law in 1961.
  - { built_from: 1961, open_stair: 0.02, door_closers: 0.7 }
  # Many towers of 1961 to 1979 have one stair, and some were clad later.
  - built_from: 1961
    built_to: 1979
    storeys_from: 11
    sprinklers: 0.05
    single_stair: 0.7
    combustible_wall: 0.15
    highly_combustible_wall: 0.1
  # Sprinklers and a second stair became law from six storeys in 2004.
  - { built_from: 2004, storeys_from: 6, sprinklers: 0.98, single_stair: 0 }
