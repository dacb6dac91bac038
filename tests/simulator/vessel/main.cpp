// The reader and the code of docs/reference/simulator.md in one program, so that toml++ is compiled once.
//
// Usage: vessel read PANEL_ROOT TEXTURE_DIR ENTRY [MISSION]
//        vessel lander MISSION AREA_ID
//        vessel rover
//        vessel cabin AREA_ID [PANEL_ROOT ENTRY]

// GCC's library, unlike Microsoft's, does not survive windows.h's macros. So it comes first.
#include <toml++/toml.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>

#include "Orbitersdk.h"

#include "guide.hpp"
#include "print.hpp"

namespace {

void visit(VESSEL2 &vessel, int area) {
  for (int id = 0; vessel.clbkLoadPanel(id);) id++;
  vessel.clbkPanelMouseEvent(area, PANEL_MOUSE_LBDOWN, 0, 0);
}

} // namespace

int main(int count, char **args) {
  const std::string command = count > 1 ? args[1] : "";
  if (command == "read" && count >= 5) {
    const panelwright::Folders folders{args[2], {args[3]}};
    const auto result = count > 5 ? readMission(folders, args[4], args[5]) : readRevision(folders, args[4]);
    std::puts(print::result(result).c_str());
  } else if (command == "lander" && count == 4) {
    Lander lander(nullptr);
    if (lander.loadPanels(args[2])) visit(lander, std::stoi(args[3]));
  } else if (command == "rover") {
    Rover vessel(nullptr);
    visit(vessel, rover::area_MainPanel_RoverDeploy);
  } else if (command == "cabin" && count == 3) {
    RoverCabin vessel(nullptr);
    VECTOR3 at = _V(0, 0, 0);
    vessel.clbkLoadVC(0);
    vessel.clbkVCMouseEvent(std::stoi(args[2]), PANEL_MOUSE_LBDOWN, at);
  } else if (command == "cabin" && count == 5) {
    const auto result = readRevision(panelwright::Folders{args[3], {std::string(args[3]) + "/textures"}}, args[4]);
    registerAreas(result.value.value().cockpits.at(0), _V(0, 1.5, 0));
    const panelwright::ClickArea *area = result.value->clickArea(std::stoi(args[2]));
    if (area && area->control) oapiWriteLogV("Pressed %s", area->control->name.c_str());
  } else {
    return 2;
  }
}
