level: &level {el: 0}
speakers:
  - {channel: 0, names: M+000, position: {<<: *level, az: 0, r: 2}}
  - {channel: 1, names: [M+090, M+110], position: {az: 90, el: 0, r: 3}, gain_linear: 0.5}
  - channel: 2
    names: M-135
    position: {az: -135, el: 0, r: 2.828427}
  - {channel: 3, names: U-090, position: {az: -90, el: 45, r: 1.414214}}
  - {channel: 5, names: [LFE1]}
