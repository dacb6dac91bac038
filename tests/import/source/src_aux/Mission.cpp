#include "Mission.h"

namespace mission {
	void Mission::SetDefaultValues()
	{
		bRover = false;
		iBayVersion = 0;
	}

	bool Mission::LoadMission(FILEHANDLE hFile)
	{
		oapiReadItem_bool(hFile, "Rover", bRover);
		oapiReadItem_int(hFile, "BayVersion", iBayVersion);
		oapiCloseFile(hFile);
		return true;
	}

	bool Mission::HasRover() const
	{
		return bRover;
	}
}
