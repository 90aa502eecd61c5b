from mathkg.cli.main import main

main()
