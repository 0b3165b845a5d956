# A cooling tower's loop, whose pump is picked from a range. The range's curves are made up, and
# are no maker's. The pump must also serve the winter case, when the exchangers take less.
#   pumpcalc select examples/cooling-loop.yaml --from examples/cooling-loop-range.csv
#   pumpcalc head examples/cooling-loop.yaml
name: Cooling loop to two exchangers
fluid: {name: water, temperature: 28 degC}
margin: 10 %

stations:
  basin:  {elevation: 0 m, level: 1 m}
  P-301:  {elevation: 0 m}
  supply: {elevation: 3 m}
  return: {elevation: 3 m}
  sprays: {elevation: 8 m, kind: pipe, pressure: 0.4 barg}

pump: {at: P-301}

segments:
  - {name: suction, from: basin, to: P-301, length: 8 m, pipe: DN150 sch 40, material: steel, fittings: [entrance, strainer]}
  - {name: out, from: P-301, to: supply, length: 110 m, pipe: DN125 sch 40, material: steel,
     fittings: [swing check valve, 6 x elbow 90]}
  - {name: E-1, from: supply, to: return, flow: 55 m3/h, length: 25 m, pipe: DN100 sch 40, material: steel,
     fittings: [{drop: 0.8 bar, rated_flow: 55 m3/h}]}
  - {name: E-2, from: supply, to: return, flow: 35 m3/h, length: 40 m, pipe: DN80 sch 40, material: steel,
     fittings: [{drop: 0.6 bar, rated_flow: 35 m3/h}]}
  - {name: back, from: return, to: sprays, length: 120 m, pipe: DN125 sch 40, material: steel, fittings: [6 x elbow 90]}

cases:
  summer: {}
  winter: {fluid.temperature: 12 degC, segments.E-1.flow: 48 m3/h, segments.E-2.flow: 30 m3/h}
