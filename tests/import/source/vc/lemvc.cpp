// A small virtual cockpit of our own, written the way NASSP's are. Tests that want it copy it beside lempanel.cpp.
#include "LEM.h"
#include "vcresource.h"

#define LOAD_MESH(handle, name) handle = oapiLoadMeshGlobal(name);

const double DESK_TILT = 30 * RAD;
const int P1_SWITCHCOUNT = 3;
const VECTOR3 P1_TOGGLE_POS[P1_SWITCHCOUNT] = { {-0.2, 0.5, 1.5}, {-0.1, 0.5, 1.5}, {0.123456, 0.5, 1.5} };
const VECTOR3 P1_CLICK = { 0, 0.002, -0.01 };
const VECTOR3 HatchLocation = { 0, -0.5, 1 };

MESHHANDLE hSeat, hInside;

void LoadMeshes()
{
	hSeat = oapiLoadMeshGlobal("Test/Seat");
	LOAD_MESH(hInside, "Test/Inside");
}

void LEM::SetMeshes()
{
	seatidx = AddMesh(hSeat);
	SetMeshVisibilityMode(seatidx, MESHVIS_VC);
	vcidx = AddMesh(hInside);
	SetMeshVisibilityMode(vcidx, MESHVIS_VC);
}

void LEM::SetView(double offset) {}

void LEM::SetView(bool turns)
{
	VECTOR3 v;
	if (viewpos == LMVIEW_PILOT) {
		v = _V(-0.4, 1.6, 1.0);
		SetCameraDefaultDirection(_V(0, -sin(DESK_TILT), cos(DESK_TILT)));
	} else {
		v = _V(0.4, 1.5, 0.5);
		SetCameraDefaultDirection(-_V(1, 0, 0));
		oapiCameraSetAperture(20 * RAD);
	}
	v.x += ViewOffsetx;
	v.z += -stickPosition.z;
	SetCameraOffset(v - _V(currentCoG.x, currentCoG.y, 0));
}

bool LEM::clbkLoadVC(int id)
{
	if (!InVC) id = viewpos;
	switch (id) {
	case LMVIEW_SIDE:
		oapiVCRegisterArea(AID_VC_FAN, PANEL_REDRAW_NEVER, PANEL_MOUSE_LBDOWN);
		oapiVCSetAreaClickmode_Spherical(AID_VC_FAN, _V(-1, 0, 0) / 2, 0.01);
	case LMVIEW_PILOT:
		viewpos = id;
		SetView(true);
		RegisterActiveAreas();
		return true;
	}
	return false;
}

static void AddKey(int area, VECTOR3 middle, double side)
{
	const VECTOR3 right = _V(side, 0, 0), up = _V(0, 1, 0) * side;
	VECTOR3 corner = middle - right * 0.5;
	corner.y += up.y / 2;
	oapiVCRegisterArea(area, PANEL_REDRAW_MOUSE, PANEL_MOUSE_LBDOWN | PANEL_MOUSE_LBUP);
	oapiVCSetAreaClickmode_Quadrilateral(area, corner, corner + right, corner - up, corner + right - up);
}

void LEM::RegisterActiveAreas()
{
	VECTOR3 ofs;
	if (stage > 1) ofs = _V(0, -0.75, 0);
	else ofs = { 0, 1, 0 };
	ofs -= currentCoG;
	SURFHANDLE texture = oapiGetTextureHandle(hInside, 1);

	for (int i = 0; i < P1_SWITCHCOUNT; i++) {
		oapiVCRegisterArea(AID_VC_SWITCH_P1_01 + i, PANEL_REDRAW_ALWAYS, PANEL_MOUSE_DOWN | PANEL_MOUSE_UP);
		oapiVCSetAreaClickmode_Spherical(AID_VC_SWITCH_P1_01 + i, P1_TOGGLE_POS[i] + P1_CLICK + ofs, 0.006);
	}
	for (int i = 0; i < 3; i++)
		AddKey(AID_VC_KEY_FIRST + i, ofs + _V(0.03 * i, 0.2, 1.4), 0.02);

	VECTOR3 flood = P1_TOGGLE_POS[0];
	flood.y -= 0.1;
	if (pMission->GetBayVersion() == 2) flood.x = 0.3;
	oapiVCRegisterArea(AID_VC_FLOOD, PANEL_REDRAW_ALWAYS, PANEL_MOUSE_DOWN);
	oapiVCSetAreaClickmode_Spherical(AID_VC_FLOOD, flood + ofs, 0.02);

	oapiVCRegisterArea(AID_VC_ARM_HANDLE, PANEL_REDRAW_NEVER, PANEL_MOUSE_LBDOWN);
	oapiVCSetAreaClickmode_Spherical(AID_VC_ARM_HANDLE, P1_TOGGLE_POS[0] + _V(0, 0.1, 0) + ofs, 0.01);

	oapiVCRegisterArea(AID_VC_HATCH, PANEL_REDRAW_NEVER, PANEL_MOUSE_LBDOWN);
	if (SideHatch.IsOpen())
		oapiVCSetAreaClickmode_Spherical(AID_VC_HATCH, _V(0.5, -0.5, 0.5) + ofs, 0.2);
	else
		oapiVCSetAreaClickmode_Spherical(AID_VC_HATCH, HatchLocation + ofs, 0.1);

	oapiVCRegisterArea(AID_VC_CLOCK, _R(0, 0, 64, 16), PANEL_REDRAW_ALWAYS, PANEL_MOUSE_IGNORE, PANEL_MAP_BACKGROUND, texture);
	oapiVCRegisterArea(AID_VC_ALARM, _R(0, 16, 16, 32), PANEL_REDRAW_USER, PANEL_MOUSE_RBDOWN, PANEL_MAP_BACKGROUND, texture);
	oapiVCSetAreaClickmode_Spherical(AID_VC_ALARM, _V(0.4, 0.6, 1.5) + ofs, 0.008);

	if (pMission->HasRover()) {
		oapiVCRegisterArea(AID_VC_ROVER, PANEL_REDRAW_ALWAYS, PANEL_MOUSE_DOWN);
		oapiVCSetAreaClickmode_Spherical(AID_VC_ROVER, _V(0.2, 0.5, 1.5) + ofs, 0.006);
	}

	oapiVCRegisterArea(AID_VC_STICK, PANEL_REDRAW_NEVER, PANEL_MOUSE_PRESSED);
	oapiVCSetAreaClickmode_Spherical(AID_VC_STICK, stickPosition + ofs, 0.05);
	oapiVCSetAreaClickmode_Spherical(AID_VC_FORGOTTEN, HatchLocation + ofs, 0.05);
	oapiVCRegisterArea(NextFreeArea(), PANEL_REDRAW_NEVER, PANEL_MOUSE_LBDOWN);
}

void LEM::DefineVCAnimations()
{
	MainPanelVC.AddSwitch(&EngineArmSwitch, AID_VC_SWITCH_P1_01);
	MainPanelVC.AddSwitch(&PumpSwitch, AID_VC_SWITCH_P1_02);
	for (int i = 0; i < 2; i++)
		MainPanelVC.AddSwitch(&Keys[i], AID_VC_KEY_FIRST + i);
	MainPanelVC.AddSwitch(&FloodRotary, AID_VC_FLOOD);
	MainPanelVC.AddSwitch(&FanBreaker, AID_VC_FAN);
	MainPanelVC.AddSwitch(&RoverSwitch, AID_VC_ROVER);
	MainPanelVC.AddSwitch(&TankGauge);
}

bool LEM::clbkVCMouseEvent(int id, int event, VECTOR3 &p)
{
	switch (id) {
	case AID_VC_ARM_HANDLE:
		return PumpBreaker.IsPowered() || EngineArmSwitch.CheckMouseClickVC(event, p);
	case AID_VC_HATCH:
		SideHatch.Toggle();
		return true;
	}
	return MainPanelVC.VCMouseEvent(id, event, p);
}
