#pragma once
#include "Mission.h"
#include "toggleswitch.h"

#define LMPANEL_LEFTPANEL 0
#define LMPANEL_MAIN 1

class LEM;

// Its last argument is its own.
class ArmSwitch : public ThreePosSwitch {
public:
	void Init(int left, int top, int w, int h, SURFHANDLE picture, SURFHANDLE border, SwitchRow &row, LEM *vessel)
	{
		ThreePosSwitch::Init(left, top, w, h, picture, border, row);
		lem = vessel;
	}
	LEM *lem;
};

class KeySwitch : public PushSwitch {
public:
	void DrawSwitch(SURFHANDLE on) { Show(on, firstX, state ? firstY : firstY + 20); }
};

class TankMeter : public LinearMeter {
public:
	void Init(SURFHANDLE picture, SwitchRow &row) { MeterSwitch::Init(row); needle = picture; }
	void DoDrawSwitch(double share, SURFHANDLE on)
	{
		// The last quarter has twice the room.
		int top = share < 25 ? 90 - (int)(share * 1.6) : 50 - (int)((share - 25) * 0.6);
		oapiBlt(on, needle, 3, top, 6, 0, 6, 6, SURF_PREDEF_CK);
	}
	SURFHANDLE needle;
};

class VoltMeter : public RoundMeter {
public:
	void Init(HPEN, SwitchRow &row) { MeterSwitch::Init(row); }
	void DoDrawSwitch(double volts, SURFHANDLE on) { DrawNeedle(on, 30, 30, 25.0, (180 - (volts - 20) * 9) * RAD); }
};

class Hatch { public: bool IsOpen(); };
class Clock { public: void Render(SURFHANDLE on, SURFHANDLE digits); };

class LEM : public VESSEL {
public:
	enum SurfaceID {
		SRF_SWITCHES,
		SRF_BREAKER,
		SRF_GUARDS,
		SRF_ROTARY,
		SRF_KEYS,
		SRF_FLAG,
		SRF_WHEEL,
		SRF_NEEDLE,
		SRF_BORDER_20x30,
		nsurf
	};

	bool clbkLoadPanel(int id);
	bool clbkPanelRedrawEvent(int id, int event, SURFHANDLE surf);
	void InitPanel(int panel);
	void InitSwitches();
	void SetSwitches(int panel);
	void CreateMissionSpecificSystems();
	bool clbkLoadVC(int id);
	bool clbkVCMouseEvent(int id, int event, VECTOR3 &p);
	void RegisterActiveAreas();
	void DefineVCAnimations();
	void SetMeshes();
	void SetView(double offset);
	void SetView(bool turns);

	int viewpos, stage, vcidx, seatidx;
	bool InVC;
	double ViewOffsetx;
	VECTOR3 currentCoG, stickPosition;
	PanelSwitchesVC MainPanelVC;

	mission::Mission *pMission;
	SURFHANDLE srf[nsurf];
	PanelSwitches MainPanel;
	PanelSwitchScenarioHandler PSH;
	e_object MainBus, SpareBus;
	Hatch SideHatch;
	Clock clock;

	SwitchRow EngineRow, BreakerRow, SelectorRow, KeyRow, TankRow, VoltsRow, LatchRow, RoverRow;
	ArmSwitch EngineArmSwitch;
	ToggleSwitch PumpSwitch;
	ThreePosSwitch TrimSwitch;
	GuardedToggleSwitch JettisonSwitch;
	CircuitBrakerSwitch PumpBreaker, LampBreaker, FanBreaker;
	RotationalSwitch SourceRotary;
	ContinuousRotationalSwitch FloodRotary;
	ThumbwheelSwitch VolumeWheel;
	IndicatorSwitch ValveTalkback;
	KeySwitch Keys[3];
	TankMeter TankGauge;
	VoltMeter VoltGauge;
	ToggleSwitch LatchSwitch;
	ToggleSwitch RoverSwitch;
};
