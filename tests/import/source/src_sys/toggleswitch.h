// A switch library of our own. Its classes and arguments are those of NASSP's, because the import goes by them.
#pragma once
#include "Orbitersdk.h"

#define TOGGLESWITCH_DOWN 0
#define TOGGLESWITCH_UP 1
enum { THREEPOSSWITCH_DOWN, THREEPOSSWITCH_CENTER, THREEPOSSWITCH_UP };
enum {
	SPRINGLOADEDSWITCH_NONE, SPRINGLOADEDSWITCH_DOWN, SPRINGLOADEDSWITCH_CENTER, SPRINGLOADEDSWITCH_UP,
	SPRINGLOADEDSWITCH_CENTER_SPRINGUP, SPRINGLOADEDSWITCH_CENTER_SPRINGDOWN
};

class e_object {};
class PanelSwitchScenarioHandler {};
class PanelSwitches { public: bool DrawRow(int area, SURFHANDLE surface); };
class SwitchRow { public: void Init(int area, PanelSwitches &all, e_object *supply = 0); };
typedef PanelSwitchScenarioHandler Handler;

class PanelSwitchItem : public e_object {
public:
	void WireTo(e_object *supply);
protected:
	void Place(int left, int top, int w, int h, SURFHANDLE picture) { x = left; y = top; width = w; height = h; sheet = picture; }
	void Show(SURFHANDLE on, int left, int top) { oapiBlt(on, sheet, x, y, left, top, width, height, SURF_PREDEF_CK); }
	int x, y, width, height, state;
	SURFHANDLE sheet;
};

class PanelSwitchesVC {
public:
	void AddSwitch(PanelSwitchItem *control, int area = -1);
	bool VCMouseEvent(int area, int event, VECTOR3 &p);
};

class ToggleSwitch : public PanelSwitchItem {
public:
	void Register(Handler &, const char *name, int start, int spring = SPRINGLOADEDSWITCH_NONE);
	void Init(int left, int top, int w, int h, SURFHANDLE picture, SURFHANDLE border, SwitchRow &row, int fromX = 0, int fromY = 0);
	void SetSideways(int way);
	void SetSpringLoaded(int spring);
	void DrawSwitch(SURFHANDLE on);
protected:
	int firstX, firstY;
};

class ThreePosSwitch : public ToggleSwitch { public: void DrawSwitch(SURFHANDLE on) { Show(on, width * state, 0); } };
class FivePosSwitch : public ToggleSwitch { public: void DrawSwitch(SURFHANDLE on) { Show(on, width * state, 0); } };
class PushSwitch : public ToggleSwitch { public: void Register(Handler &, const char *name, int start); };

class CircuitBrakerSwitch : public ToggleSwitch {
public:
	void Init(int left, int top, int w, int h, SURFHANDLE picture, SURFHANDLE border, SwitchRow &row, e_object *supply = 0, double amps = 30.0);
	double MaxAmps;
};

// These have no drawing code, so the import falls back on the usual frames.
class GuardedToggleSwitch : public ToggleSwitch {
public:
	void Register(Handler &, const char *name, int start, int guard, int spring = SPRINGLOADEDSWITCH_NONE);
	void InitGuard(int left, int top, int w, int h, SURFHANDLE picture, SURFHANDLE border, int fromX = 0, int fromY = 0);
	void SetGuardResetsState(bool resets);
};

class GuardedThreePosSwitch : public ThreePosSwitch {
public:
	void Register(Handler &, const char *name, int start, int guard, int spring = SPRINGLOADEDSWITCH_NONE);
	void InitGuard(int left, int top, int w, int h, SURFHANDLE picture, int fromX = 0, int fromY = 0);
	void SetGuardResetsState(bool resets);
};

class GuardedPushSwitch : public PushSwitch {
public:
	void Register(Handler &, const char *name, int start, int guard);
	void InitGuard(int left, int top, int w, int h, SURFHANDLE picture, SURFHANDLE border, int fromX = 0, int fromY = 0);
	void SetGuardResetsState(bool resets);
};

class ThumbwheelSwitch : public PanelSwitchItem {
public:
	void Register(Handler &, const char *name, int start, int last, bool horizontal = false);
	void Init(int left, int top, int w, int h, SURFHANDLE picture, SURFHANDLE border, SwitchRow &row);
};

class IndicatorSwitch : public PanelSwitchItem {
public:
	void Register(Handler &, const char *name, int start);
	void Init(int left, int top, int w, int h, SURFHANDLE picture, SwitchRow &row, bool failsOpen = false);
};

class RotationalSwitch : public PanelSwitchItem {
public:
	void Register(Handler &, const char *name, int start);
	void Init(int left, int top, int w, int h, SURFHANDLE picture, SURFHANDLE border, SwitchRow &row);
	void AddPosition(int value, double degrees);
	void SetWraparound(bool wraps);
};

class ContinuousSwitch : public PanelSwitchItem {
public:
	void Register(Handler &, const char *name, double start, double least, double most);
	void Init(int left, int top, int w, int h, SURFHANDLE picture, SURFHANDLE border, SwitchRow &row);
	void SetRotationRange(double radians);
};
class ContinuousRotationalSwitch : public ContinuousSwitch { public: void SetOffset(double radians); };

class MeterSwitch : public PanelSwitchItem {
public:
	void Register(Handler &, const char *name, double least, double most, double seconds);
	void Init(SwitchRow &row);
};
class LinearMeter : public MeterSwitch {};
class RoundMeter : public MeterSwitch {
protected:
	void DrawNeedle(SURFHANDLE on, int x, int y, double length, double radians);
};
