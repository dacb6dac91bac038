const area = (name: string, x: number, more = '') =>
  `[[panels.areas]]\nname = "${name}"\npos2d.x = ${x}\npos2d.y = 20\nwidth = 80\nheight = 80\n${more}`;

/** A tank with a vent. Its buttons are 80 px squares at y = 20, and at these x. */
export const BUTTON_X = { Vent: 20, Horn: 120, Fire: 220, Key: 320 };

export const RIG = {
  'panelwright.toml': 'target = "standalone"\n',
  'Rig.toml': `
[[panels]]
name = "Commands"
width = 420
height = 120
color = "#202020"
neighbor.right = "Piping"
${Object.entries(BUTTON_X)
  .map(([name, x]) => area(name, x))
  .join('\n')}
[[panels]]
name = "Piping"
width = 420
height = 120
color = "#202020"
neighbor.left = "Commands"
${area('VentSymbol', 20, 'kind = "valve"\nbind.open = "VentValve.open"\n')}
${area('Pressure', 120, 'kind = "numeric"\nbind.value = "Tank.pressure"\n')}
${area('Trend', 220, 'kind = "chart"\nseries.tank.bind.value = "Tank.pressure"\n')}
[controls.Vent]
kind = "labelled_button"
positions = ["SHUT", "OPEN"]
latching = true
send.changed.channel = "log"

[controls.Horn]
kind = "labelled_button"

[controls.Key]
kind = "labelled_button"

[controls.Fire]
kind = "toggle"
positions = ["OFF", "ON"]
guard.type = "non_resetting"

[systems.Air]
kind = "ambient"
pressure_kpa = 100

[systems.Tank]
kind = "gas_tank"
gas = "helium"
volume_l = 500
pressure_kpa = 2000

[systems.Dump]
kind = "sequence"
bind.start = "MayDump"
steps.wait.at_s = 0
steps.wait.until_s = 1

[systems.MayDump]
kind = "formula"
bind.value = "!Dump.running && Tank.pressure > 5000"

[systems.VentValve]
kind = "valve"
from = "Tank"
to = "Air"
bore_mm = 2
travel_s = 0.1
bind.open = "Vent == 'OPEN'"
`,
};
