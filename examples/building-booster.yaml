# Two like pumps lift the town's water to eight floors. The top floor sets their head, and the
# lowest must not get too much. The curve is made up, and is no maker's.
#   pumpcalc head examples/building-booster.yaml
#   pumpcalc energy examples/building-booster.yaml
name: Booster for an eight-storey building
fluid: water
velocity_head: neglect   # as plumbers do
motor: {efficiency: 88 %}

energy:
  price: 0.25
  drive_cost: 1800
  profile:   # each flow is a share of the peak demands below
    - {flow: 100 %, hours: 1 h/day}
    - {flow: 75 %, hours: 4 h/day}
    - {flow: 50 %, hours: 7 h/day}
    - {flow: 35 %, hours: 6 h/day}

stations:
  main:    {elevation: 0 m, kind: pipe, pressure: 1.5 barg}
  P-1:     {elevation: 0 m}
  floor-1: {elevation: 4 m, demand: 2 L/s, max_pressure: 5.5 barg}
  floor-4: {elevation: 13 m, demand: 3 L/s}
  floor-8: {elevation: 25 m, demand: 3 L/s, min_pressure: 2 barg}

pump:
  at: P-1
  count: 2
  arrangement: parallel
  rated_speed: 2900 rpm
  curve:
    - {flow: 0 L/s, head: 44 m, efficiency: 0 %}
    - {flow: 1.5 L/s, head: 43.4 m, efficiency: 44 %, npshr: 1.2 m}
    - {flow: 3 L/s, head: 41.5 m, efficiency: 64 %, npshr: 1.6 m}
    - {flow: 4 L/s, head: 39 m, efficiency: 68 %, npshr: 2.1 m}
    - {flow: 5 L/s, head: 35 m, efficiency: 66 %, npshr: 2.9 m}
    - {flow: 6.5 L/s, head: 26 m, efficiency: 55 %, npshr: 4.6 m}

segments:
  - {name: inlet, from: main, to: P-1, length: 15 m, pipe: 76.1 mm copper,
     fittings: [gate valve, {name: meter, drop: 0.3 bar, rated_flow: 8 L/s}]}
  - {name: riser-1, from: P-1, to: floor-1, length: 12 m, pipe: 76.1 mm copper, fittings: [swing check valve, 3 x elbow 90]}
  - {name: riser-2, from: floor-1, to: floor-4, length: 9 m, pipe: 76.1 mm copper}
  - {name: riser-3, from: floor-4, to: floor-8, length: 12 m, pipe: 54 mm copper, fittings: [reducer]}
