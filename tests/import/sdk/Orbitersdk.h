// Just enough of Orbiter and Windows for a compiler to check the test source. A checkout has no such file of its own.
#pragma once
#include <cstddef>

typedef void *SURFHANDLE, *HBITMAP, *HPEN, *HINSTANCE, *FILEHANDLE;
struct RECT { long left, top, right, bottom; };
struct VECTOR3 { double x, y, z; };

const double PI = 3.14159265358979, RAD = PI / 180;
enum { PANEL_REDRAW_NEVER = 0, PANEL_REDRAW_ALWAYS = 1, PANEL_REDRAW_MOUSE = 2, PANEL_REDRAW_USER = 4 };
enum { PANEL_MAP_NONE, PANEL_MAP_BACKGROUND, PANEL_MAP_CURRENT };
enum {
	PANEL_MOUSE_IGNORE = 0, PANEL_MOUSE_LBDOWN = 1, PANEL_MOUSE_RBDOWN = 2, PANEL_MOUSE_DOWN = 3, PANEL_MOUSE_LBUP = 4,
	PANEL_MOUSE_RBUP = 8, PANEL_MOUSE_UP = 12, PANEL_MOUSE_LBPRESSED = 16, PANEL_MOUSE_RBPRESSED = 32, PANEL_MOUSE_PRESSED = 48
};
enum { SURF_PREDEF_CK = 1 };

#define MAKEINTRESOURCE(id) (id)
HBITMAP LoadBitmap(HINSTANCE, int);
HPEN CreatePen(int, int, unsigned);
unsigned RGB(int, int, int);
RECT _R(int, int, int, int);
VECTOR3 _V(double, double, double);
unsigned oapiGetColour(int, int, int);
SURFHANDLE oapiCreateSurface(HBITMAP);
void oapiSetSurfaceColourKey(SURFHANDLE, unsigned);
void oapiBlt(SURFHANDLE, SURFHANDLE, int, int, int, int, int, int, int = 0);
void oapiRegisterPanelBackground(HBITMAP, int, unsigned);
void oapiRegisterPanelArea(int, const RECT &, int = 0, int = 0, int = 0);
void oapiSetPanelNeighbours(int, int, int, int);
void oapiCameraSetAperture(double);
void oapiCloseFile(FILEHANDLE);
bool oapiReadItem_bool(FILEHANDLE, const char *, bool &);
bool oapiReadItem_int(FILEHANDLE, const char *, int &);

struct VESSEL {
	void SetCameraDefaultDirection(const VECTOR3 &);
	void SetCameraOffset(const VECTOR3 &);
};
