// A small cockpit of our own, written the way NASSP's are.
#include "LEM.h"
#include "lmresource.h"

#define LOADBMP(id) (LoadBitmap(g_Param.hDLL, MAKEINTRESOURCE(id)))
#define PITCH (20 + 5)

static struct { HINSTANCE hDLL; unsigned col[1]; HPEN pen[1]; } g_Param;
const int MARGIN = 10;

void InitGParam()
{
	g_Param.col[0] = oapiGetColour(255, 0, 255);
	g_Param.pen[0] = CreatePen(0, 2, RGB(224, 32, 32));
}

void LEM::InitSwitches()
{
	EngineArmSwitch.Register(PSH, "EngineArmSwitch", THREEPOSSWITCH_CENTER);
	PumpSwitch.Register(PSH, "MainPump", true);
	PumpSwitch.SetSideways(1);
	TrimSwitch.Register(PSH, "TrimSwitch", THREEPOSSWITCH_CENTER, SPRINGLOADEDSWITCH_CENTER);
	JettisonSwitch.Register(PSH, "JettisonSwitch", false, false, SPRINGLOADEDSWITCH_DOWN);
	// OldSwitch.Register(PSH, "OldSwitch", false);
#if 0
	OlderSwitch.Register(PSH, "OlderSwitch", false);
#endif
	PumpBreaker.Register(PSH, "PumpBreaker", 1);
	LampBreaker.Register(PSH, "LampBreaker", 0);
	FanBreaker.Register(PSH, "FanBreaker", 1);
	FanBreaker.MaxAmps = 7.5;
	FanBreaker.WireTo(&SpareBus);

	SourceRotary.AddPosition(0, 330);
	SourceRotary.AddPosition(1, 0);
	SourceRotary.AddPosition(2, 45);
	SourceRotary.Register(PSH, "SourceRotary", 1);
	SourceRotary.SetWraparound(true);
	FloodRotary.Register(PSH, "FloodRotary", 8.0, 0.0, 8.0);
	FloodRotary.SetRotationRange(240.0 * RAD);
	FloodRotary.SetOffset(-120.0 * RAD);
	VolumeWheel.Register(PSH, "VolumeWheel", 2, 4);
	ValveTalkback.Register(PSH, "ValveTalkback", true);

	const char *names[] = { "KeyVerb", "KeyNoun", "KeyEnter" };
	for (int i = 0; i < 3; i++)
		Keys[i].Register(PSH, names[i], false);

	TankGauge.Register(PSH, "TankGauge", 0, 100, 2);
	VoltGauge.Register(PSH, "VoltGauge", 20, 40, 3);
	LatchSwitch.Register(PSH, "LatchSwitch", TOGGLESWITCH_DOWN);
}

void LEM::CreateMissionSpecificSystems()
{
	if (pMission->HasRover())
		RoverSwitch.Register(PSH, "RoverSwitch", TOGGLESWITCH_DOWN);
}

void LEM::InitPanel(int panel)
{
	srf[SRF_SWITCHES] = oapiCreateSurface(LOADBMP(IDB_SWITCHES));
	srf[SRF_BREAKER] = oapiCreateSurface(LOADBMP(IDB_BREAKER));
	srf[SRF_GUARDS] = oapiCreateSurface(LOADBMP(IDB_GUARDS));
	srf[SRF_ROTARY] = oapiCreateSurface(LOADBMP(IDB_ROTARY));
	srf[SRF_KEYS] = oapiCreateSurface(LOADBMP(IDB_KEYS));
	srf[SRF_FLAG] = oapiCreateSurface(LOADBMP(IDB_FLAG));
	srf[SRF_WHEEL] = oapiCreateSurface(LOADBMP(IDB_WHEEL));
	srf[SRF_NEEDLE] = oapiCreateSurface(LOADBMP(IDB_NEEDLE));
	srf[SRF_BORDER_20x30] = oapiCreateSurface(LOADBMP(IDB_BORDER));
	oapiSetSurfaceColourKey(srf[SRF_SWITCHES], g_Param.col[0]);
	oapiSetSurfaceColourKey(srf[SRF_BREAKER], g_Param.col[0]);
	oapiSetSurfaceColourKey(srf[SRF_GUARDS], g_Param.col[0]);
	oapiSetSurfaceColourKey(srf[SRF_NEEDLE], 0);

	SetSwitches(panel);
}

bool LEM::clbkLoadPanel(int id)
{
	HBITMAP hBmp = NULL;
	switch (id) {
	case LMPANEL_MAIN:
		hBmp = LOADBMP(IDB_FRONT);
		oapiSetPanelNeighbours(LMPANEL_LEFTPANEL, -1, -1, -1);
		break;
	case LMPANEL_LEFTPANEL:
		hBmp = SideHatch.IsOpen() ? LOADBMP(IDB_SIDE_OPEN) : LOADBMP(IDB_SIDE);
		oapiSetPanelNeighbours(-1, LMPANEL_MAIN, -1, -1);
		break;
	}
	if (!hBmp) return false;
	oapiRegisterPanelBackground(hBmp, 0, g_Param.col[0]);

	switch (id) {
	case LMPANEL_MAIN: {
		int top = MARGIN * 5;
		oapiRegisterPanelArea(AID_ENGINE, _R(MARGIN, top, MARGIN + 6 * PITCH, top + 60), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_DOWN | PANEL_MOUSE_UP, PANEL_MAP_BACKGROUND);
		oapiRegisterPanelArea(AID_SELECTORS, _R(10, 120, 170, 160), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_DOWN, PANEL_MAP_BACKGROUND);
		oapiRegisterPanelArea(AID_KEYS, _R(200, 150, 275, 170), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_LBDOWN | PANEL_MOUSE_LBUP, PANEL_MAP_BACKGROUND);
		oapiRegisterPanelArea(AID_TANK, _R(200, 20, 230, 120), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_IGNORE, PANEL_MAP_BACKGROUND);
		oapiRegisterPanelArea(AID_VOLTS, _R(235, 20, 295, 80), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_IGNORE, PANEL_MAP_BACKGROUND);
		oapiRegisterPanelArea(AID_CLOCK, _R(10, 10, 110, 30), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_IGNORE, PANEL_MAP_BACKGROUND);
		if (pMission->HasRover())
			oapiRegisterPanelArea(AID_ROVER, _R(170, 10, 190, 40), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_DOWN, PANEL_MAP_BACKGROUND);
		SetCameraDefaultDirection(_V(0.0, 0.0, 1.0));
		SetCameraOffset(_V(0, 0.15, 1.25));
		break;
	}
	case LMPANEL_LEFTPANEL:
		oapiRegisterPanelArea(AID_ENGINE, _R(40, 110, 190, 170), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_DOWN | PANEL_MOUSE_UP, PANEL_MAP_BACKGROUND);
		oapiRegisterPanelArea(AID_BREAKERS, _R(10, 10, 110, 26), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_DOWN, PANEL_MAP_BACKGROUND);
		oapiRegisterPanelArea(AID_HATCH, _R(130, 10, 190, 90), PANEL_REDRAW_NEVER, PANEL_MOUSE_LBDOWN, PANEL_MAP_NONE);
		if (!SideHatch.IsOpen())
			oapiRegisterPanelArea(AID_LATCH, _R(100, 50, 120, 80), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_DOWN, PANEL_MAP_BACKGROUND);
		SetCameraDefaultDirection(_V(-1.0, 0.0, 0.0));
		oapiCameraSetAperture(RAD * 30);
		break;
	}

	InitPanel(id);
	return true;
}

void LEM::SetSwitches(int)
{
	EngineRow.Init(AID_ENGINE, MainPanel);
	EngineArmSwitch.Init(0, 20, 20, 30, srf[SRF_SWITCHES], srf[SRF_BORDER_20x30], EngineRow, this);
	PumpSwitch.Init(PITCH, 20, 20, 30, srf[SRF_SWITCHES], srf[SRF_BORDER_20x30], EngineRow, 0, 30);
	TrimSwitch.Init(2 * PITCH, 20, 20, 30, srf[SRF_SWITCHES], srf[SRF_BORDER_20x30], EngineRow);
	JettisonSwitch.Init(80, 20, 20, 30, srf[SRF_SWITCHES], srf[SRF_BORDER_20x30], EngineRow, 0, 30);
	JettisonSwitch.InitGuard(79, 5, 22, 50, srf[SRF_GUARDS], NULL, 44);

	BreakerRow.Init(AID_BREAKERS, MainPanel, &MainBus);
	PumpBreaker.Init(0, 0, 16, 16, srf[SRF_BREAKER], NULL, BreakerRow, &SpareBus, 5.0);
	LampBreaker.Init(20, 0, 16, 16, srf[SRF_BREAKER], NULL, BreakerRow);
	FanBreaker.Init(40, 0, 16, 16, srf[SRF_BREAKER], NULL, BreakerRow);

	SelectorRow.Init(AID_SELECTORS, MainPanel);
	SourceRotary.Init(0, 0, 40, 40, srf[SRF_ROTARY], NULL, SelectorRow);
	FloodRotary.Init(45, 0, 40, 40, srf[SRF_ROTARY], NULL, SelectorRow);
	VolumeWheel.Init(90, 0, 12, 36, srf[SRF_WHEEL], NULL, SelectorRow);
	ValveTalkback.Init(110, 10, 14, 14, srf[SRF_FLAG], SelectorRow, true);

	KeyRow.Init(AID_KEYS, MainPanel);
	for (int i = 0; i < 3; ++i)
		Keys[i].Init(i * PITCH, 0, 20, 20, srf[SRF_KEYS], NULL, KeyRow, i * 20, 0);

	TankRow.Init(AID_TANK, MainPanel);
	TankGauge.Init(srf[SRF_NEEDLE], TankRow);
	VoltsRow.Init(AID_VOLTS, MainPanel);
	VoltGauge.Init(g_Param.pen[0], VoltsRow);

	LatchRow.Init(AID_LATCH, MainPanel);
	LatchSwitch.Init(0, 0, 20, 30, srf[SRF_SWITCHES], srf[SRF_BORDER_20x30], LatchRow, 0, 30);

	if (pMission->HasRover()) {
		RoverRow.Init(AID_ROVER, MainPanel);
		RoverSwitch.Init(0, 0, 20, 30, srf[SRF_SWITCHES], srf[SRF_BORDER_20x30], RoverRow, 0, 30);
	}
}

bool LEM::clbkPanelRedrawEvent(int id, int, SURFHANDLE surf)
{
	if (MainPanel.DrawRow(id, surf)) return true;

	switch (id) {
	case AID_CLOCK:
		clock.Render(surf, srf[SRF_KEYS]);
		return true;
	}
	return false;
}
