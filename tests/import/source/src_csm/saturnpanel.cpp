#include "saturn.h"
#include "resource.h"

static struct { HINSTANCE hDLL; } g_Param;

void Saturn::InitSwitches()
{
	Fan1Switch.Register(PSH, "Fan1Switch", THREEPOSSWITCH_UP);
	Fan2Switch.Register(PSH, "Fan2Switch", THREEPOSSWITCH_DOWN, SPRINGLOADEDSWITCH_CENTER_SPRINGUP);
	DockingSwitch.Register(PSH, "DockingSwitch", THREEPOSSWITCH_CENTER);
}

void Saturn::CreateMissionSpecificSystems()
{
	if (pMission->GetBayVersion() > 0) {
		Bay = new BayPanel;
		Bay->Register(&PSH);
	}
}

void Saturn::AddRightPanelAreas(int offset)
{
	oapiRegisterPanelArea(AID_FANS, _R(150 + offset, 20, 200 + offset, 50), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_DOWN | PANEL_MOUSE_UP, PANEL_MAP_BACKGROUND);
	oapiRegisterPanelArea(AID_LAMP, _R(220 + offset, 20, 240 + offset, 40), PANEL_REDRAW_NEVER, PANEL_MOUSE_DOWN, PANEL_MAP_NONE);
	if (Bay)
		oapiRegisterPanelArea(AID_BAY, _R(150 + offset, 100, 210 + offset, 150), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_DOWN, PANEL_MAP_BACKGROUND);
}

bool Saturn::clbkLoadPanel(int id)
{
	if (id == SATPANEL_MAIN) {
		int left = WideScreen ? 30 : 10;
		oapiRegisterPanelBackground(LoadBitmap(g_Param.hDLL, MAKEINTRESOURCE(IDB_WHOLE)), 0, 0);
		oapiRegisterPanelArea(AID_DOCKING, _R(left, 20, left + 20, 50), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_DOWN, PANEL_MAP_BACKGROUND);
		AddRightPanelAreas(0);
	}
	if (MainPanelSplit && id == SATPANEL_MAIN_RIGHT) {
		oapiRegisterPanelBackground(LoadBitmap(g_Param.hDLL, MAKEINTRESOURCE(IDB_HALF)), 0, 0);
		AddRightPanelAreas(-100);
	}
	SetCameraDefaultDirection(_V(0.0, 0.0, 1.0));
	InitPanel(id);
	return true;
}

void Saturn::InitPanel(int panel)
{
	srf[SRF_SWITCHES] = oapiCreateSurface(LoadBitmap(g_Param.hDLL, MAKEINTRESOURCE(IDB_SWITCHES)));
	srf[SRF_BREAKER] = oapiCreateSurface(LoadBitmap(g_Param.hDLL, MAKEINTRESOURCE(IDB_BREAKER)));
	srf[SRF_BAY] = oapiCreateSurface(LoadBitmap(g_Param.hDLL, MAKEINTRESOURCE(pMission->GetBayVersion() == 2 ? IDB_BAY_SECOND : IDB_BAY_FIRST)));
	SetSwitches(panel);
}

void Saturn::SetSwitches(int)
{
	FanRow.Init(AID_FANS, MainPanel);
	Fan1Switch.Init(0, 0, 20, 30, srf[SRF_SWITCHES], NULL, FanRow);
	Fan2Switch.Init(30, 0, 20, 30, srf[SRF_SWITCHES], NULL, FanRow);
	DockingRow.Init(AID_DOCKING, MainPanel);
	DockingSwitch.Init(0, 0, 20, 30, srf[SRF_SWITCHES], NULL, DockingRow);
	if (Bay) {
		Bay->Row.Init(AID_BAY, MainPanel);
		Bay->Init(&Bay->Row, srf);
	}
}

bool Saturn::clbkPanelRedrawEvent(int id, int, SURFHANDLE surf)
{
	if (id == AID_BAY) oapiBlt(surf, srf[SRF_BAY], 0, 0, 0, 0, 60, 50);
	return MainPanel.DrawRow(id, surf);
}
