Creator "offpath"
graph [
  directed 1
  node [ id 1 label "Zürich" graphics [ x 10.5 y -2 fill "#ff0000" ] ]
  node [ id 2 label "Gen&#232;ve [west]" ]
  # A comment.
  node [
    id 3
    label "Bern & Biel"
  ]
  edge [ source 1 target 2 delay 1500 capacity 2.5 ]
  edge [ source 2 target 1 delay 1500 capacity 2.5 ]
  edge [ source 2 target 3 distance 130 weight 4 id "e2" ]
  delay_unit "us"
  capacity_unit "Gbps"
]
