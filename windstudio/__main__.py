from windstudio.cli import main

raise SystemExit(main())
