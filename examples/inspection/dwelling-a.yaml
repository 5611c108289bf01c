# Dwelling A of da Rocha, Rodrigues and Gazzana (2023), Table 7. A list names the faults found.
name: Dwelling A
findings: [p01, p02, p03, p07, p14, p18]
