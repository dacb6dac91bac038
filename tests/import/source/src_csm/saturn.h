#pragma once
#include "Mission.h"
#include "toggleswitch.h"

#define SATPANEL_MAIN 0
#define SATPANEL_MAIN_RIGHT 1

enum { SRF_SWITCHES, SRF_BREAKER, SRF_BAY, nsurf };

// A panel that only some missions have.
class BayPanel {
public:
	void Register(PanelSwitchScenarioHandler *handler)
	{
		DoorSwitch.Register(*handler, "BayDoorSwitch", TOGGLESWITCH_DOWN);
		PowerBreaker.Register(*handler, "BayPowerBreaker", 1);
	}
	void Init(SwitchRow *row, SURFHANDLE *srf)
	{
		DoorSwitch.Init(5, 10, 20, 30, srf[SRF_SWITCHES], NULL, *row, 0, 30);
		PowerBreaker.Init(35, 17, 16, 16, srf[SRF_BREAKER], NULL, *row);
	}
	SwitchRow Row;
	ToggleSwitch DoorSwitch;
	CircuitBrakerSwitch PowerBreaker;
};

class Saturn : public VESSEL {
public:
	bool clbkLoadPanel(int id);
	bool clbkPanelRedrawEvent(int id, int event, SURFHANDLE surf);
	void AddRightPanelAreas(int offset);
	void InitPanel(int panel);
	void InitSwitches();
	void SetSwitches(int panel);
	void CreateMissionSpecificSystems();

	mission::Mission *pMission;
	SURFHANDLE srf[nsurf];
	PanelSwitches MainPanel;
	PanelSwitchScenarioHandler PSH;
	bool MainPanelSplit, WideScreen;
	BayPanel *Bay;

	SwitchRow FanRow, DockingRow;
	ThreePosSwitch Fan1Switch, Fan2Switch, DockingSwitch;
};
