#include "toggleswitch.h"

void ToggleSwitch::Init(int left, int top, int w, int h, SURFHANDLE picture, SURFHANDLE, SwitchRow &, int fromX, int fromY)
{
	Place(left, top, w, h, picture);
	firstX = fromX;
	firstY = fromY;
}

void ToggleSwitch::DrawSwitch(SURFHANDLE on)
{
	Show(on, state == TOGGLESWITCH_UP ? firstX : firstX + width, firstY);
}

void CircuitBrakerSwitch::Init(int left, int top, int w, int h, SURFHANDLE picture, SURFHANDLE border, SwitchRow &row, e_object *, double amps)
{
	ToggleSwitch::Init(left, top, w, h, picture, border, row);
	MaxAmps = amps;
}
