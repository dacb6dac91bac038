// A stand-in of our own for the few declarations of Orbiter's SDK that the guide uses. It prints what it is told.
#pragma once

#include <cstdarg>
#include <cstdio>
#include <initializer_list>

// The real one includes windows.h, whose macros any header after it has to live with.
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define near
#define far
#define small char
#define interface struct
#define IN
#define OUT
#define ERROR 0
#define PANEL_LEFT 0
#define PANEL_MOUSE_LBDOWN 0x01

using OBJHANDLE = void *;

struct RECT {
  long left, top, right, bottom;
};

inline RECT _R(int left, int top, int right, int bottom) { return {left, top, right, bottom}; }

inline void oapiRegisterPanelArea(int id, const RECT &pos, int redraw = 0, int mouse = 0, int map = 0) {
  std::printf("area %d %ld %ld %ld %ld %d %d %d\n", id, pos.left, pos.top, pos.right, pos.bottom, redraw, mouse, map);
}

union VECTOR3 {
  double data[3];
};

inline VECTOR3 _V(double x, double y, double z) { return {{x, y, z}}; }

inline VECTOR3 operator+(const VECTOR3 &a, const VECTOR3 &b) {
  return _V(a.data[0] + b.data[0], a.data[1] + b.data[1], a.data[2] + b.data[2]);
}

inline void printPoint(const VECTOR3 &p) { std::printf(" %.17g %.17g %.17g", p.data[0], p.data[1], p.data[2]); }

inline void oapiVCRegisterArea(int id, int redraw, int mouse) { std::printf("vc %d %d %d\n", id, redraw, mouse); }

inline void oapiVCSetAreaClickmode_Spherical(int id, const VECTOR3 &centre, double radius) {
  std::printf("sphere %d", id);
  printPoint(centre);
  std::printf(" %.17g\n", radius);
}

inline void oapiVCSetAreaClickmode_Quadrilateral(int id, const VECTOR3 &a, const VECTOR3 &b, const VECTOR3 &c,
                                                 const VECTOR3 &d) {
  std::printf("quad %d", id);
  for (const VECTOR3 &corner : {a, b, c, d}) printPoint(corner);
  std::puts("");
}

inline void oapiSetPanelNeighbours(int left, int right, int top, int bottom) {
  std::printf("neighbours %d %d %d %d\n", left, right, top, bottom);
}

inline void oapiWriteLogV(const char *format, ...) {
  va_list values;
  va_start(values, format);
  std::vprintf(format, values);
  va_end(values);
  std::puts("");
}

class VESSEL2 {
public:
  VESSEL2(OBJHANDLE, int = 1) {}
  virtual ~VESSEL2() = default;
  virtual bool clbkLoadPanel(int) { return false; }
  virtual bool clbkPanelMouseEvent(int, int, int, int) { return false; }
  virtual bool clbkLoadVC(int) { return false; }
  virtual bool clbkVCMouseEvent(int, int, VECTOR3 &) { return false; }
};
